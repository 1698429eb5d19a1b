/* Whether two automata, or the ordered languages of two minimum DFAs, are the same. */
#pragma once

#include "automaton/automaton.h"

/* Whether two automata are the same state for state: in their marks, their transitions, and the
 * order of the characters and words on those, however the characters are grouped into ranges. Names
 * do not count. So two results of colex_minimize() are identical exactly when their languages are
 * equal and the symbols that those use have the same order. */
colex_status colex_automata_identical(colex_context *context, const colex_automaton *a,
                                      const colex_automaton *b, bool *identical);

/* A hash, never 0, of a result of colex_minimize(); identical automata get the same one. It guards
 * against slips, not against forgery. Files carry it, so its value must never change. */
colex_status colex_language_fingerprint(colex_context *context, const colex_automaton *minimum,
                                        uint32_t *fingerprint);
