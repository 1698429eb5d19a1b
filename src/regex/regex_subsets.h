/* From a finished Thompson NFA without look-around to an ordinary automaton over its minterms. */
#pragma once

#include "regex/minterms.h"

/* Gives a DFA by the subset construction. Once its work has passed `budget`, which is counted in
 * reads from memory, it gives COLEX_OK and NULL instead. `context` need not be the NFA's. */
colex_status colex_regex_determinize(colex_context *context, const colex_thompson *nfa,
                                     const colex_minterms *minterms, uint64_t budget,
                                     colex_automaton **dfa);

/* Gives an NFA with neither anchors nor empty moves. It has at most a state for the start, and one
 * for each node that a character leads to and each kind of neighbour that this character can be. */
colex_status colex_regex_plain_nfa(const colex_thompson *nfa, const colex_minterms *minterms,
                                   colex_automaton **plain);
