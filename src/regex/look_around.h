/* Patterns with look-ahead and look-behind assertions.
 *
 * Whether a look-around matches depends on the whole text and on a position in it. Write a *marker*
 * at that position, a symbol that is no character. The marked texts for which it matches are then a
 * regular language:
 *
 *     (?=X)     anything, the marker, X, anything
 *     (?<=X)    anything, X, the marker, anything
 *
 * Each look-around gets the minimum DFA of that language, the inner ones first. The expression that
 * encloses it runs this DFA along the text, without a marker. Where it passes the look-around, it
 * feeds the marker to a copy of the DFA's state. That copy is a *pending assertion*: it must accept
 * the rest of the text or, if the look-around is negated, must not. */
#pragma once

#include "regex/minterms.h"

/* Gives the minimum DFA, over the minterms, of a finished NFA that has look-around. */
colex_status colex_look_around_minimize(const colex_thompson *nfa, const colex_minterms *minterms,
                                        colex_automaton **minimum);
