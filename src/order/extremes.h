/* The infima and suprema themselves: strings that may be infinite to the left. */
#pragma once

#include "order/intervals.h"

/* The string of one rank is the string of rank `rest`, and then one character or word. Rank 0 is
 * the empty string, with no `rest`. Following `rest` ends there, or in a cycle. */
typedef struct colex_extreme {
    colex_rank rest;
    colex_symbol symbol;
    bool last; /* the last character of a run of several, not the first */
} colex_extreme;

/* One entry a rank, for colex_free(), also after a failure. */
colex_status colex_extremes_new(colex_context *context, const colex_automaton *dfa,
                                const colex_intervals *intervals, colex_extreme **made);
