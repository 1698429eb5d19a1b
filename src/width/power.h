/* B, the pruned power semi-DFA: the sets of p overlapping states, and the transitions that keep
 * their states distinct. It has a cycle exactly when the language's width is at least p. */
#ifndef COLEX_POWER_H
#define COLEX_POWER_H

#include "order/intervals.h"

typedef struct colex_power {
    uint32_t p;
    colex_state *members; /* p for each state of B, ascending */
    colex_graph graph;    /* over the DFA's alphabet; it may have no state */
    bool tested;          /* whether `cycle` was looked for */
    colex_numbers cycle;  /* indexes into graph.arcs, in order; empty if there is none */
} colex_power;

/* Builds B for a minimum DFA and p >= 2. A B too large for the limits is refused, with its count,
 * before any of it is built. */
colex_status colex_power_new(colex_context *context, const colex_automaton *dfa,
                             const colex_intervals *intervals, uint32_t p, colex_power **power);
void colex_power_free(colex_power *power);

/* Sets `tested` and `cycle`. Where `hint` names p or more states that `word` permutes, as a
 * witness does, the cycle is one that some of them walk; both may be empty. */
colex_status colex_power_find_cycle(colex_context *context, colex_power *power,
                                    const colex_numbers *hint, const colex_numbers *word);

#endif
