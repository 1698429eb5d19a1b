/* Dropping the states that play no part in the language. */
#pragma once

#include "automaton/automaton.h"

/* A copy without the states that no start reaches and, if `dead_too`, those that cannot accept.
 * The empty language keeps one start state. `*trimmed` is NULL where nothing has to go. O(m). */
colex_status colex_automaton_trim(colex_context *context, const colex_automaton *automaton,
                                  bool dead_too, colex_automaton **trimmed);

/* A copy that the caller may change. */
colex_status colex_automaton_copy(colex_context *context, const colex_automaton *automaton,
                                  colex_automaton **copy);
