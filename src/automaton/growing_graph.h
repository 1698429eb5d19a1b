/* An automaton that is made a state at a time, with no size known beforehand. */
#pragma once

#include "automaton/automaton.h"

/* Push a state's arcs, in their order, and then end the state. All zero is empty. */
typedef struct colex_growing_graph {
    COLEX_VECTOR(colex_arc) arcs;
    colex_numbers first;
    COLEX_VECTOR(uint8_t) marks; /* by state that has been ended */
} colex_growing_graph;

colex_status colex_growing_graph_end_state(colex_context *context, colex_growing_graph *graph,
                                           uint8_t marks);

/* Moves the states, one of which must be a start, into a nameless automaton like `model`. */
colex_status colex_growing_graph_finish(colex_context *context, colex_growing_graph *graph,
                                        const colex_automaton *model, colex_automaton **automaton);

void colex_growing_graph_release(colex_growing_graph *graph);
