/* Slow answers written from the definitions. They use the library's data types and none of its
 * algorithms, and spell out every character of a range, so ranges must be short. */
#ifndef COLEX_TESTS_ORACLE_H
#define COLEX_TESTS_ORACLE_H

#include "order/intervals.h"

/* Whether two NFAs of up to 64 states, or DFAs of any size, accept the same strings. */
bool oracle_equivalent(const colex_automaton *a, const colex_automaton *b);

/* For an NFA of up to 64 states and no empty move: by state, those that it simulates, as bits. */
void oracle_simulation(const colex_automaton *nfa, uint64_t *below);

/* For a DFA whose start reaches every state: each state's ranks, and the largest antichain. */
void oracle_ranks(const colex_automaton *dfa, colex_interval *ranks);
uint32_t oracle_automaton_width(const colex_automaton *dfa);

/* For any DFA of up to 16 states: the size of the trimmed minimum DFA, and the language's width. */
uint32_t oracle_minimum_states(const colex_automaton *dfa);
uint32_t oracle_language_width(const colex_automaton *dfa);

#endif
