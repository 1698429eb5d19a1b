/* From a parsed pattern to its minimum DFA. */
#pragma once

#include "regex/thompson.h"

/* For an NFA that is finished. The states have numbers for names. */
colex_status colex_thompson_minimize(colex_thompson *nfa, colex_automaton **dfa);
