/* Whether two automata, or the ordered languages of two minimum DFAs, are the same. */
#pragma once

#include "automaton/automaton.h"

/* Whether two automata are the same state for state: marks, transitions and the order of the
 * characters and words on them, however these are cut into runs. Names do not count. So two
 * results of colex_minimize() are identical exactly when their ordered languages are. */
colex_status colex_automata_identical(colex_context *context, const colex_automaton *a,
                                      const colex_automaton *b, bool *identical);

/* A hash, never 0, of a result of colex_minimize(); identical automata get the same one. It guards
 * against slips, not against forgery. Files carry it, so its value must never change. */
colex_status colex_language_fingerprint(colex_context *context, const colex_automaton *minimum,
                                        uint32_t *fingerprint);
