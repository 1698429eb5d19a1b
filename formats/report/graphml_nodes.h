/* The nodes of the GraphML. NFA-index answers rightly only if no edge enters the start, all edges
 * into a node have one label, and the nodes come by chain and position. So a state gets a node for
 * each character or word that enters it. These follow one another in its chain, so the width stays
 * the same. */
#pragma once

#include "order/intervals.h"

/* All zero is empty. */
typedef struct colex_graphml_nodes {
    colex_numbers states; /* by node: the state that it is for; node 0 is the start */
    uint32_t *entered;    /* by arc: the node of its first character, which the others' follow */
} colex_graphml_nodes;

/* COLEX_LIMIT if ranges would make too many nodes or edges. On failure the nodes still need their
 * release. */
colex_status colex_graphml_nodes_fill(colex_context *context, const colex_automaton *dfa,
                                      const colex_intervals *intervals, colex_graphml_nodes *nodes);
void colex_graphml_nodes_release(colex_graphml_nodes *nodes);
