/* The strings behind the ranks. An *extreme* is a string that is the infimum or the supremum of
 * some state. It may be infinite to the left. */
#pragma once

#include "order/intervals.h"

/* An extreme without its last symbol is an extreme too. So the string of a rank is that of the rank
 * `rest`, followed by one character or word. Rank 0 is the empty string, and has COLEX_NONE in
 * `rest` and `symbol`.
 *
 * The links `rest` form a functional graph. The path from a rank ends at rank 0 if its string is
 * finite, and otherwise runs into a cycle, which spells the period of the string. */
typedef struct colex_extreme {
    colex_rank rest;
    colex_symbol symbol;
    bool last; /* the symbol is a range of several characters, and stands for its last, not first */
} colex_extreme;

/* Gives an array with an entry for each rank, in O(m) time. The caller passes it to colex_free(),
 * also after a failure. */
colex_status colex_extremes_new(colex_context *context, const colex_automaton *dfa,
                                const colex_intervals *intervals, colex_extreme **made);
