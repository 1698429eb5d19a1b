/* B, the pruned power semi-DFA: the sets of p overlapping states, and the transitions that keep
 * their states distinct. It has a cycle exactly when the language's width is at least p. */
#pragma once

#include "order/intervals.h"

struct colex_power {
    const colex_automaton *dfa; /* never read; it tells what this B goes with */
    uint32_t p;
    colex_state *members; /* p for each state of B, ascending */
    colex_graph graph;    /* over the DFA's alphabet; it may have no state */
    bool tested;          /* whether `cycle` was looked for */
    colex_numbers cycle;  /* indexes into graph.arcs, in order; empty if there is none */
};
