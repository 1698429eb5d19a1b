/* Which states of a DFA accept the same strings. */
#pragma once

#include "automaton/automaton.h"

/* Gives each state of a trimmed DFA its class, below `*count`. O(m log n). */
colex_status colex_equivalence(colex_context *context, const colex_automaton *dfa,
                               uint32_t *class_of, uint32_t *count);
