/* From a parsed pattern to its minimum DFA. docs/internals/patterns.md describes the stages. */
#pragma once

#include "regex/thompson.h"

/* Gives the minimum DFA of a finished NFA, to whose `sets` it may add. The states are numbered
 * breadth first, and have their numbers for names. */
colex_status colex_thompson_minimize(colex_thompson *nfa, colex_automaton **dfa);
