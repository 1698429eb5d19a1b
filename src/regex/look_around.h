/* Patterns with look-ahead and look-behind.
 *
 * Whether a look-around holds depends on the text and on a position in it. Write a *mark* at that
 * position, and it is a regular language: anything, the mark, X and anything for (?=X), and
 * anything, X, the mark and anything for (?<=X). Each gets its minimum DFA, from the innermost out.
 *
 * The NFA of what encloses them runs each such DFA along the text without a mark. Where it meets
 * the look-around it gives a copy of that DFA the mark, and so gets an *obligation*: a state which
 * must accept the rest of the text or, for a negated one, must not. */
#pragma once

#include "regex/regex_subsets.h"

/* The minimum DFA of a pattern, in which the code point c stands for class c. */
colex_status colex_look_around_dfa(const colex_thompson *nfa, const colex_minterms *classes,
                                   colex_automaton **minimum);
