/* A second opinion on an upper bound, by exhaustive search. It shares no code with search/. */
#ifndef COLEX_WIDTH_VERIFY_UPPER_H
#define COLEX_WIDTH_VERIFY_UPPER_H

#include "order/intervals.h"

/* COLEX_OK if the language of a minimum DFA has a width of at most `bound`, and COLEX_INVALID,
 * describing a larger witness, if not. It may take exponential time and memory. */
colex_status colex_verify_upper(colex_context *context, const colex_automaton *dfa,
                                const colex_intervals *intervals, uint32_t bound);

#endif
