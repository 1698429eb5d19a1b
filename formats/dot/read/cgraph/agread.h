/* libcgraph's agread(), made fit for a library: silent, one thread at a time, within the context's
 * limits, and never giving part of a graph. Freeing the graph cannot be interrupted, so a stop is
 * noticed late on a huge one. */
#pragma once

#include "formats/dot/read/tokens/dot_source.h"

#include <cgraph.h>

typedef struct colex_cgraph_object {
    void *object;  /* an Agnode_t or an Agedge_t */
    uint32_t line; /* of an edge's arrow; it means nothing for a node */
} colex_cgraph_object;

typedef COLEX_VECTOR(colex_cgraph_object) colex_cgraph_objects;

/* A graph, with its nodes and edges in the file's order. */
typedef struct colex_cgraph {
    Agraph_t *graph;
    colex_cgraph_objects nodes;
    colex_cgraph_objects edges;
} colex_cgraph;

typedef colex_status colex_cgraph_visitor(const colex_cgraph *parsed, void *data);

/* Parses the source and, if that succeeds, calls `visit`, during which alone the graph exists and
 * libcgraph may be used. A source that was cut short by a fault fails with that, unless it has a
 * syntax error before it. */
colex_status colex_cgraph_visit(const colex_dot_source *source, colex_cgraph_visitor *visit,
                                void *data);

/* The node's index in `nodes`. libcgraph numbers the nodes in the order in which it makes them. */
static inline uint32_t colex_cgraph_node_number(const colex_cgraph *parsed, Agnode_t *node)
{
    return (uint32_t)(AGSEQ(node) - AGSEQ(parsed->nodes.items[0].object));
}
