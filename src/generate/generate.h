/* Automata made to order: seeded random families, and the reduction from satisfiability. */
#ifndef COLEX_GENERATE_H
#define COLEX_GENERATE_H

#include "automaton/automaton.h"

typedef enum colex_family {
    COLEX_FAMILY_COMPLETE, /* every state has every symbol */
    COLEX_FAMILY_SPARSE,   /* only a share of the transitions */
    COLEX_FAMILY_WHEELER   /* width 1, with the states numbered in their order */
} colex_family;

typedef struct colex_recipe {
    colex_family family;
    uint32_t states;
    uint32_t symbols; /* named 0, 1, ... */
    double density;   /* the share, from 0 to 1, of the transitions outside a spanning tree that
                         are present; unused in a complete DFA */
    uint64_t seed;
} colex_recipe;

/* A DFA whose start reaches all of its states, each of which accepts with probability 1/2. A
 * recipe gives the same DFA on every machine. */
colex_status colex_random_dfa(colex_context *context, const colex_recipe *recipe,
                              colex_automaton **dfa);

/* A formula in conjunctive normal form, as DIMACS has it. */
typedef struct colex_formula {
    uint32_t variables;
    COLEX_VECTOR(int32_t) literals; /* each clause ends in 0 */
} colex_formula;

/* A minimum DFA, over 0 and 1 alone if `binary`, whose language has width at least `p` exactly
 * when the formula is satisfiable. It has about p * 2^(variables / p) * (clauses + variables)
 * states, and is refused, with the count, where that passes the limit. */
colex_status colex_sat_dfa(colex_context *context, const colex_formula *formula, uint32_t p,
                           bool binary, colex_automaton **dfa);

#endif
