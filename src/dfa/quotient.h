/* The minimum of a DFA, as its quotient by the equivalence of states. */
#pragma once

#include "automaton/automaton.h"

/* The trimmed minimum DFA, numbered breadth first from the start in the alphabet's order. If the
 * states of `dfa` have names, each new state is named after those that it merges. `is_trimmed` says
 * that `dfa` is known to need no trimming. O(m log n) for n states and m arcs. */
colex_status colex_quotient(colex_context *context, const colex_automaton *dfa, bool is_trimmed,
                            colex_automaton **minimum);
