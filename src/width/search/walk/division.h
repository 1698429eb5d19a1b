/* How threads and shards divide the image search.
 *
 * The paths of length `depth` are numbered in lexicographic order, after their roots. The number
 * alone gives a path its shard. Every thread walks the tree above the paths in that order, and
 * takes a path of its shard unless a thread has taken that one or a later one. So a path that no
 * walk cuts off is taken exactly once: whoever took a later one came to this one first. */
#pragma once

#include "width/search/core/strategy.h"

typedef struct colex_division {
    const colex_tuning *tuning;
    uint32_t depth;
    uint64_t paths; /* from one root */
    uint32_t shard; /* from 0 */
    uint32_t shards;
    atomic_uint_fast64_t untaken; /* one past the last path that was taken */
} colex_division;

/* Fills a zeroed division. All shards of a search get the same depth. */
void colex_division_init(colex_division *division, const colex_job *job, uint32_t roots);

/* Makes every path untaken again, while no thread is walking. */
void colex_division_reset(colex_division *division);

/* Whether the path is the calling thread's to walk. */
bool colex_division_take(colex_division *division, uint64_t path);

/* Whether some thread has walked all that lies above this root's paths. */
bool colex_division_is_past(const colex_division *division, uint32_t root);
