/* Reading a graph with libcgraph, and copying out the parts that bear on its automaton. */
#pragma once

#include "formats/dot/dot_graph.h"
#include "formats/dot/read/tokens/dot_source.h"

/* Has libcgraph parse the source, one thread at a time, and fills the empty graph `dot`. On failure
 * the graph still needs its release. */
colex_status colex_dot_graph_parse(const colex_dot_source *source, colex_dot_graph *dot);
