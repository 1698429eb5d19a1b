/* Automata whose names and symbols are made of what means something in DOT. */
#ifndef COLEX_TESTS_AWKWARD_H
#define COLEX_TESTS_AWKWARD_H

#include "base/random.h"
#include "width/result.h"

/* A few states. A long text has tens of thousands of bytes. */
colex_automaton *awkward_nfa(colex_random *random, bool may_be_long);
colex_result *awkward_result(uint64_t seed);

/* As DOT: the intervals, the result with B, and the witness alone. */
void print_in_three_ways(const colex_result *result, FILE *stream);

#endif
