/* A cache of `width` states that drops the least recently visited. A state stays from one visit to
 * its next exactly if these two groups and those between hold at most `width` states. */
#pragma once

#include "narrow/trace.h"

typedef struct colex_lru_entry {
    uint64_t time;   /* of the last visit, counted in groups from 1 */
    uint64_t before; /* of the visit before it */
    uint32_t stays;  /* how many have begun */
    colex_state older;
    colex_state newer;
} colex_lru_entry;

typedef struct colex_lru_cache {
    uint32_t width;
    colex_state states;
    colex_lru_entry *of; /* by state, and one more that closes the ring of those held */
    uint32_t held;
    uint64_t now;
    uint64_t horizon; /* a state is held if it was visited after this time */
} colex_lru_cache;

/* Makes the cache as new. `width`, `states` and `of` must be set. */
void colex_lru_clear(colex_lru_cache *cache);

/* Serves the group that begins at `at`, in O(1) a visit, and returns its end. */
size_t colex_lru_serve(colex_lru_cache *cache, const colex_visit *visits, size_t at, size_t count);
