/* From a DFA over the minterms to a DFA over characters. */
#pragma once

#include "regex/minterms.h"

/* Gives the DFA in which each arc reads the characters of its minterm. The states keep their
 * numbers, which are also their names. If those were breadth first they still are, because minterms
 * are in the order of their least characters. */
colex_status colex_expand_minterms(colex_context *context, const colex_minterms *minterms,
                                   const colex_automaton *dfa, colex_automaton **expanded);
