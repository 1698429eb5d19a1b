/* Which states of a DFA accept the same strings: its Myhill-Nerode equivalence. */
#pragma once

#include "automaton/automaton.h"

/* Writes the class of each state of a trimmed DFA. The classes are numbered from 0 to `*count` - 1.
 * O(m log n) for n states and m arcs. */
colex_status colex_equivalence(colex_context *context, const colex_automaton *dfa,
                               uint32_t *class_of, uint32_t *count);
