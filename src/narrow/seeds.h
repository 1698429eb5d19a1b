/* The first sample: each state's infimum and supremum, with the group on either side of those that
 * are infinite. No finite sample shows those groups, and without them a stay that ends at an
 * infinite string could come and go from round to round for ever. */
#pragma once

#include "narrow/groups.h"
#include "order/extremes.h"

typedef struct colex_seed {
    colex_group group;
    colex_extreme string; /* its `rest` is the index of a seed */
} colex_seed;

/* All zero is empty. */
typedef struct colex_seeds {
    colex_groups groups;
    colex_seed *items; /* in co-lex order, so the first is the empty string */
    uint32_t count;
} colex_seeds;

/* Fills empty seeds for a trimmed DFA. On failure they still need their release. */
colex_status colex_seeds_find(colex_context *context, const colex_automaton *dfa,
                              const colex_intervals *intervals, colex_seeds *seeds);
void colex_seeds_release(colex_seeds *seeds);
