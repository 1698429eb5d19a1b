/* How threads and shards split the image search among them.
 *
 * The subtrees at one depth are numbered by root, and then by word in lexicographic order. The
 * number alone gives a subtree its shard. Every thread walks the small tree above that depth in the
 * same order, and takes a subtree of its shard unless a thread has taken that one or a later one.
 * So a subtree that no walk cuts off is taken exactly once: whoever took a later one came to this
 * one first. */
#pragma once

#include "width/search/core/strategy.h"

typedef struct colex_work_split {
    const colex_tuning *tuning;
    uint32_t depth;
    uint64_t subtrees_per_root; /* the number of symbols, to the power of `depth` */
    uint32_t shard;             /* from 0 */
    uint32_t shard_count;
    atomic_uint_fast64_t first_untaken; /* one past the last subtree that was taken */
} colex_work_split;

/* Fills a zeroed split for a search from so many roots. All of its shards get the same depth. */
void colex_work_split_init(colex_work_split *split, const colex_job *job, uint32_t roots);

/* Makes every subtree untaken again. No thread may be walking. */
void colex_work_split_reset(colex_work_split *split);

/* Tries to take a subtree for the calling thread, which must then walk it. */
bool colex_work_split_take(colex_work_split *split, uint64_t subtree);

/* Whether none of this root's subtrees can be taken any more. Some thread has then walked all that
 * lies above them, so that the others may pass the root over. */
bool colex_work_split_is_past(const colex_work_split *split, uint32_t root);
