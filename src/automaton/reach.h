/* The states that one set reaches, and those that reach another, by breadth-first search. */
#pragma once

#include "automaton/graph.h"

/* The flag of a state in a search. */
enum {
    COLEX_UNSEEN,
    COLEX_SEEN,
    COLEX_BARRED /* the search neither enters it nor changes its flag */
};

/* Each array has a flag for each state, and the search starts from those that are seen. It follows
 * the arcs through unseen states in `forward`, and goes against them in `backward`, which may be
 * NULL. The states that it comes to become seen. It takes linear time. */
colex_status colex_graph_reach(colex_context *context, const colex_graph *graph, uint8_t *forward,
                               uint8_t *backward);
