/* Where a graph has cycles. Each search takes O(m), and none recurs. */
#pragma once

#include "automaton/graph.h"

/* Numbers the strongly connected components. `component` comes in as 0 for each state that is to
 * count and COLEX_NONE for the others, which keep it. */
colex_status colex_graph_components(colex_context *context, const colex_graph *graph,
                                    uint32_t *component);

/* Replaces `cycle` with the indexes of the arcs of some cycle, or with none. The arcs of a state
 * may be in any order. */
colex_status colex_graph_find_cycle(colex_context *context, const colex_graph *graph,
                                    colex_numbers *cycle);

/* Lists the states, all of which `start` must reach, so that only arcs that close a cycle lead
 * back: the reverse of the order in which a depth-first search leaves them. */
colex_status colex_graph_sort(colex_context *context, const colex_graph *graph, colex_state start,
                              colex_state *sorted);
