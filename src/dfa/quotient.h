/* Merging the equivalent states of a DFA. */
#pragma once

#include "automaton/automaton.h"

/* The trimmed minimum of a DFA, numbered breadth first. Each state is named after those that it
 * merges, unless the DFA is nameless. `trimmed` says that the DFA is known to be so. O(m log n). */
colex_status colex_quotient(colex_context *context, const colex_automaton *dfa, bool trimmed,
                            colex_automaton **minimum);
