/* Reading our own DOT without libcgraph, in a tenth of the time and with no copy of the text. */
#pragma once

#include "formats/dot/dot_graph.h"
#include "formats/dot/read/tokens/graph_boundaries.h"

/* From a graph's header, reads the statements that are as we write them, and leaves the lexer and
 * an empty source ready for colex_dot_scan_graph(). True if that has only the closing brace to
 * scan, and `graph` is then filled, but for the states of B. Otherwise the graph stays empty, and
 * the source has the failure, or else all that was read, for libcgraph. */
bool colex_dot_read_directly(colex_dot_lexer *lexer, colex_dot_source *source,
                             colex_dot_graph *graph);
