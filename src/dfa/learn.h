/* The minimum DFA of an NFA without its subset automaton. docs/internals/determinizing.md has the
 * method's proof. */
#pragma once

#include "dfa/preorder.h"

/* The trimmed minimum DFA, nameless and in no particular order. The NFA must have no
 * empty moves. The preorder may be NULL. */
colex_status colex_learn_dfa(colex_context *context, const colex_automaton *nfa,
                             const colex_preorder *preorder, colex_automaton **dfa);
