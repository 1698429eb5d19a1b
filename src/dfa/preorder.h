/* What is known of inclusions among the languages of an NFA's states. */
#pragma once

#include "dfa/subset.h"

/* Of states that include each other, the first stands for all. A subset is *saturated* if it has
 * only such representatives, and all those that one of them includes. Saturating changes no
 * subset's language, and makes many subsets one. All zero knows nothing. */
typedef struct colex_preorder {
    colex_state *representative; /* by state */
    /* The saturation of representative s alone is chunks[first[s]] up to chunks[first[s + 1]]. */
    size_t *first;
    colex_chunk *chunks;
} colex_preorder;

static inline void colex_preorder_release(colex_preorder *preorder)
{
    colex_free(preorder->representative);
    colex_free(preorder->first);
    colex_free(preorder->chunks);
}

/* The saturation of a state alone. `room` is for one chunk. */
static inline colex_subset colex_saturation(const colex_preorder *preorder, colex_state state,
                                            colex_chunk *room)
{
    if (!preorder->first) {
        *room = colex_chunk_of(state);
        return (colex_subset){room, 1};
    }
    const size_t *const first = &preorder->first[preorder->representative[state]];
    return (colex_subset){preorder->chunks + first[0], (uint32_t)(first[1] - first[0])};
}
