/* Checking a proposed order of a DFA of width 1, which is several times quicker than finding it. */
#pragma once

#include "order/intervals.h"

/* `sorted` has every state once. Gives intervals of one chain, in which each state has a rank of
 * its own in place of its two; or COLEX_INVALID, unless that is their co-lex order and the start
 * reaches them all. O(m). */
colex_status colex_intervals_of_chain(colex_context *context, const colex_automaton *dfa,
                                      const colex_state *sorted, colex_intervals **intervals);
