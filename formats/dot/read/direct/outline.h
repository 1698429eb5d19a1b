/* The way back from direct reading to libcgraph. The text of nodes and edges is too large to keep,
 * so only the other statements are; the nodes and edges are written again from the graph. */
#pragma once

#include "formats/dot/dot_graph.h"
#include "formats/dot/read/tokens/dot_source.h"

typedef struct colex_outline_place {
    size_t line;
    size_t nodes; /* that came before the statement */
    size_t edges;
} colex_outline_place;

/* All zero is empty. */
typedef struct colex_outline {
    colex_strings statements;
    COLEX_VECTOR(colex_outline_place) places;
    uint32_t node_attributes; /* a bit for each that any statement has set */
    uint32_t edge_attributes;
} colex_outline;

void colex_outline_release(colex_outline *outline);

/* Keeps a statement that comes after all the nodes and edges that the graph has now. */
colex_status colex_outline_add(colex_context *context, colex_outline *outline, colex_span statement,
                               size_t line, const colex_dot_graph *graph);

/* Scans the statements into an empty source and, unless `graph` is NULL, the nodes and edges
 * between them. A failure is left in the source. */
void colex_outline_replay(const colex_outline *outline, const colex_dot_graph *graph,
                          colex_dot_source *source);
