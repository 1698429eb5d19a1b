/* The checks that colex_verify() makes. They share no code with the search or with narrowing, so a
 * bug there cannot make them pass. Evidence that fails a check is COLEX_INVALID. */
#pragma once

#include "order/intervals.h"

/* Checks that `dfa` is a minimum DFA. `minimum` is what colex_minimize() makes of it, and the two
 * must be the same but for the numbers of their states. The message names the states at fault. */
colex_status colex_verify_minimal(colex_context *context, const colex_automaton *dfa,
                                  const colex_automaton *minimum);

/* Checks that `narrow` accepts the language of `minimum`, which is from colex_minimize(), and has
 * its symbols in the same order. The message has a shortest word on which the languages differ. */
colex_status colex_verify_language(colex_context *context, const colex_automaton *minimum,
                                   const colex_automaton *narrow);

/* Checks that the language of a minimum DFA has a width of at most `bound` >= 1. The message
 * describes a larger witness. It may take exponential time and memory. */
colex_status colex_verify_upper(colex_context *context, const colex_automaton *dfa,
                                const colex_intervals *intervals, uint32_t bound);
