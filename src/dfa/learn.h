/* The minimum DFA of an NFA, learned without building its subset automaton.
 * docs/internals/determinizing.md proves the method. */
#pragma once

#include "dfa/preorder.h"

/* The trimmed minimum DFA of an NFA that has no empty moves. Its states have no names, and are in
 * no particular order. The preorder may be NULL; with one, the subsets are saturated. */
colex_status colex_learn_dfa(colex_context *context, const colex_automaton *nfa,
                             const colex_preorder *preorder, colex_automaton **dfa);
