/* Dropping the states that play no part in the language. */
#pragma once

#include "automaton/automaton.h"

/* A copy without the states that no start reaches and, if `dead_too`, those that reach no accepting
 * state. The others keep their order and their names. If none would be left, one start state is,
 * with no arcs. `*trimmed` is NULL if no state has to go. It takes linear time. */
colex_status colex_automaton_trim(colex_context *context, const colex_automaton *automaton,
                                  bool dead_too, colex_automaton **trimmed);

/* A copy that the caller may change. */
colex_status colex_automaton_copy(colex_context *context, const colex_automaton *automaton,
                                  colex_automaton **copy);
