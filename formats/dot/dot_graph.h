/* The nodes, edges and attributes of a graph that bear on its automaton. The direct reader and the
 * reader that uses libcgraph both give a graph in this form. */
#pragma once

#include "base/dictionary.h"
#include "formats/dot/dot_attributes.h"

/* The number of an attribute's text in the graph; 0 for none. */
typedef uint32_t colex_value;

typedef struct colex_dot_node {
    colex_value values[NODE_ATTRIBUTES];
    uint32_t index; /* COLEX_NODE_INDEX, which is too varied to keep as a text; or COLEX_NONE */
} colex_dot_node;

typedef struct colex_dot_edge {
    uint32_t tail;
    uint32_t head;
    uint32_t line;
    colex_value values[EDGE_ATTRIBUTES];
} colex_dot_edge;

/* Nodes and edges are in the file's order. All zero is empty. */
typedef struct colex_dot_graph {
    colex_dictionary texts;
    size_t line;
    bool directed;
    bool strict;
    colex_value name;
    colex_value values[GRAPH_ATTRIBUTES];
    colex_strings ids; /* by node */
    COLEX_VECTOR(colex_dot_node) nodes;
    COLEX_VECTOR(colex_dot_edge) edges;
} colex_dot_graph;

void colex_dot_graph_release(colex_dot_graph *dot);

/* As the file has it, but for \" and the mark of HTML. */
static inline colex_span colex_value_text(const colex_dot_graph *dot, colex_value value)
{
    return colex_strings_at(&dot->texts.keys, value);
}

static inline colex_span colex_node_text(const colex_dot_graph *dot, uint32_t node,
                                         colex_node_attribute attribute)
{
    return colex_value_text(dot, dot->nodes.items[node].values[attribute]);
}

static inline uint32_t colex_index_from(colex_span text)
{
    uint64_t index = 0;
    return colex_span_number(text, &index) ? (uint32_t)COLEX_MIN(index, COLEX_NONE) : COLEX_NONE;
}

static inline colex_span colex_node_id(const colex_dot_graph *dot, uint32_t node)
{
    return colex_strings_at(&dot->ids, node);
}
