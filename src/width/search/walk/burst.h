/* When to try a burst: a walk of one subtree that keeps no path and no memo, and so is several
 * times faster. The walk relies on one thing: a burst succeeds only if every word below the set
 * ends. */
#pragma once

#include "width/search/core/tuning.h"
#include "width/search/walk/path.h"

/* Set `tuning`, and zero the rest. colex_free() its `room`. */
typedef struct colex_bursts {
    const colex_tuning *tuning;
    uint32_t *room;
    uint32_t least_depth; /* above it, subtrees are too large */
    int64_t credit;       /* in sets */
    uint64_t sets;        /* expanded, until the owner takes the count */
} colex_bursts;

/* True only if no infinite word goes on from the path's candidate through sets of more than `floor`
 * states; with `prenecklaces`, none whose prefixes are all prenecklaces. False proves nothing. */
bool colex_burst_exhausts(colex_bursts *bursts, colex_set_stack *stack, const colex_path *path,
                          uint32_t floor, bool prenecklaces);
