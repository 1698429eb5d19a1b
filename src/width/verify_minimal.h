/* The check that a result's DFA is the trimmed minimum one, on which alone a witness counts. */
#ifndef COLEX_WIDTH_VERIFY_MINIMAL_H
#define COLEX_WIDTH_VERIFY_MINIMAL_H

#include "automaton/automaton.h"

/* COLEX_INVALID, naming the states at fault, unless `dfa` is `minimum`, its colex_minimize(), but
 * for the numbers of the states. */
colex_status colex_verify_minimal(colex_context *context, const colex_automaton *dfa,
                                  const colex_automaton *minimum);

#endif
