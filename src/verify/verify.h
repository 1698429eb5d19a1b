/* The checks that colex_verify() makes. They share no code with the search or with narrowing. */
#pragma once

#include "order/intervals.h"

/* COLEX_INVALID, naming the states at fault, unless `dfa` is `minimum`, its colex_minimize(), but
 * for the numbers of the states. */
colex_status colex_verify_minimal(colex_context *context, const colex_automaton *dfa,
                                  const colex_automaton *minimum);

/* COLEX_INVALID, with a shortest word that shows it, unless `narrow` accepts the language of
 * `minimum`, which is from colex_minimize(), and has its symbols in the same order. */
colex_status colex_verify_language(colex_context *context, const colex_automaton *minimum,
                                   const colex_automaton *narrow);

/* COLEX_OK if the language of a minimum DFA has a width of at most `bound`, and COLEX_INVALID,
 * describing a larger witness, if not. It may take exponential time and memory. */
colex_status colex_verify_upper(colex_context *context, const colex_automaton *dfa,
                                const colex_intervals *intervals, uint32_t bound);
