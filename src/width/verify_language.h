/* The check that a narrow DFA stands for a result's language. */
#ifndef COLEX_WIDTH_VERIFY_LANGUAGE_H
#define COLEX_WIDTH_VERIFY_LANGUAGE_H

#include "automaton/automaton.h"

/* COLEX_INVALID, with a shortest word that shows it, unless `narrow` accepts the language of
 * `minimum`, which is from colex_minimize(), and has its symbols in the same order. */
colex_status colex_verify_language(colex_context *context, const colex_automaton *minimum,
                                   const colex_automaton *narrow);

#endif
