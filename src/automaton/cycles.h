/* The cycles of a graph: its strongly connected components, one cycle, and an order that is
 * topological but for the cycles. Each search takes linear time. None recurs, since a path may be
 * as long as the graph is large. */
#pragma once

#include "automaton/graph.h"

/* Numbers the strongly connected components of a subgraph from 0, in no order that a caller may
 * rely on. `component` comes in as 0 for each state of the subgraph, and as COLEX_NONE for the
 * others, which keep that. */
colex_status colex_graph_components(colex_context *context, const colex_graph *graph,
                                    uint32_t *component);

/* Replaces `cycle` with the indexes of the arcs of some cycle, in their order along it. It is left
 * empty if the graph has no cycle. The arcs of a state may be in any order. */
colex_status colex_graph_find_cycle(colex_context *context, const colex_graph *graph,
                                    colex_numbers *cycle);

/* Lists the states in the reverse postorder of a depth-first search from `start`, which must reach
 * them all. Only the arcs that close a cycle then lead back in the list. */
colex_status colex_graph_sort(colex_context *context, const colex_graph *graph, colex_state start,
                              colex_state *sorted);
