/* B, the paper's pruned power semi-DFA. Its states are the cliques of p states of a minimum DFA. A
 * clique has an arc on a symbol if all its members have one and no two have the same target; the
 * arc leads to its image. B has a cycle exactly when the language's width is at least p.
 *
 * power_size.c counts B, power.c builds it, and power_cycle.c finds a cycle in it. */
#pragma once

#include "order/intervals.h"

struct colex_power {
    const colex_automaton *dfa; /* only compared, never read, to tell which DFA this B is of */
    uint32_t p;
    colex_state *members; /* p states of the DFA for each state of B, ascending */
    colex_graph graph;    /* over the DFA's alphabet; it may have no state */
    bool tested;          /* whether `cycle` was looked for */
    colex_numbers cycle;  /* indexes into graph.arcs, in order; empty if there is none */
};
