/* Sorting the infima and suprema of a DFA's states. */
#ifndef COLEX_ORDER_RANKS_H
#define COLEX_ORDER_RANKS_H

#include "order/intervals.h"

/* Fills `of` and `ranks` for a DFA whose start reaches every state. O(m log n). */
colex_status colex_rank_states(colex_context *context, const colex_automaton *dfa,
                               colex_intervals *intervals);

#endif
