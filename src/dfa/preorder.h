/* A preorder on an NFA's states in which a state accepts every string that a state below it does.
 * simulation.h finds one.
 *
 * States that are below each other are equivalent, and the one with the least number is their
 * representative. The *saturation* of a subset is its downward closure, with representatives only:
 * all those that are below or equivalent to some member. Saturating does not change the language of
 * a subset, but it makes many subsets equal, so that a subset construction meets fewer. */
#pragma once

#include "dfa/subset.h"

/* All zero is the identity, in which a state is comparable only with itself. */
typedef struct colex_preorder {
    colex_state *representative; /* by state */
    /* The saturation of representative s alone is chunks[first[s]] up to but not including
     * chunks[first[s + 1]]. */
    size_t *first;
    colex_chunk *chunks;
} colex_preorder;

static inline void colex_preorder_release(colex_preorder *preorder)
{
    colex_free(preorder->representative);
    colex_free(preorder->first);
    colex_free(preorder->chunks);
}

static inline bool colex_preorder_is_identity(const colex_preorder *preorder)
{
    return preorder->first == NULL;
}

static inline bool colex_is_representative(const colex_preorder *preorder, colex_state state)
{
    return colex_preorder_is_identity(preorder) || preorder->representative[state] == state;
}

/* The saturation of one state. Here `buffer` needs room for only one chunk. */
static inline colex_subset colex_saturation(const colex_preorder *preorder, colex_state state,
                                            colex_chunk *buffer)
{
    if (colex_preorder_is_identity(preorder)) {
        *buffer = colex_chunk_of(state);
        return (colex_subset){buffer, 1};
    }
    const size_t representative = preorder->representative[state];
    const size_t begin = preorder->first[representative];
    const size_t end = preorder->first[representative + 1];
    return (colex_subset){preorder->chunks + begin, (uint32_t)(end - begin)};
}
