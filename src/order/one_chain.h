/* Checking a proposed order of a DFA of width 1, which is several times quicker than finding it. */
#pragma once

#include "order/intervals.h"

/* `sorted` lists every state of the DFA once. If that is their co-lex order, and the start reaches
 * them all, this gives intervals with one chain; otherwise it is COLEX_INVALID. It takes O(m) time.
 *
 * The ranks are not those of the true infima and suprema: both ends of a state's interval are its
 * index in `sorted`. They order the states as the true ranks do. */
colex_status colex_intervals_of_chain(colex_context *context, const colex_automaton *dfa,
                                      const colex_state *sorted, colex_intervals **intervals);
