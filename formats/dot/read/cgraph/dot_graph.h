/* The nodes, edges and attributes of a graph that bear on its automaton, apart from libcgraph. */
#ifndef COLEX_DOT_GRAPH_H
#define COLEX_DOT_GRAPH_H

#include "formats/dot/read/tokens/dot_source.h"

/* The number of an attribute's text in the drawing; 0 for none. */
typedef uint32_t colex_value;

typedef enum colex_graph_attribute {
    GRAPH_LABEL,
    GRAPH_RANKSEP,
    GRAPH_VERSION,
    GRAPH_UNMARKED,
    GRAPH_ORDER,
    GRAPH_UNUSED,
    GRAPH_POWER,
    GRAPH_LOWER,
    GRAPH_UPPER,
    GRAPH_ASKED,
    GRAPH_LANGUAGE,
    GRAPH_SHARD,
    GRAPH_SHARDS,
    GRAPH_SHARD_PLAN,
    GRAPH_SHARD_UPPER,
    GRAPH_WORD,
    GRAPH_PARTIAL,
    GRAPH_ATTRIBUTES
} colex_graph_attribute;

typedef enum colex_node_attribute {
    NODE_LABEL,
    NODE_XLABEL,
    NODE_SHAPE,
    NODE_STYLE,
    NODE_PERIPHERIES,
    NODE_IS_START,
    NODE_IS_FINAL,
    NODE_ROOT,
    NODE_INITIAL,
    NODE_ACCEPTING,
    NODE_INDEX,
    NODE_FULL,
    NODE_WITNESS,
    NODE_ATTRIBUTES
} colex_node_attribute;

typedef enum colex_edge_attribute {
    EDGE_LABEL,
    EDGE_XLABEL,
    EDGE_TEXLBL,
    EDGE_TAILLABEL,
    EDGE_HEADLABEL,
    EDGE_STYLE,
    EDGE_DIR,
    EDGE_FULL,
    EDGE_ATTRIBUTES
} colex_edge_attribute;

/* Each attribute's name in DOT. */
extern const char *const colex_graph_attributes[GRAPH_ATTRIBUTES];
extern const char *const colex_node_attributes[NODE_ATTRIBUTES];
extern const char *const colex_edge_attributes[EDGE_ATTRIBUTES];

typedef struct colex_drawn_node {
    colex_value values[NODE_ATTRIBUTES];
} colex_drawn_node;

typedef struct colex_drawn_edge {
    uint32_t tail;
    uint32_t head;
    uint32_t line;
    colex_value values[EDGE_ATTRIBUTES];
} colex_drawn_edge;

/* Nodes and edges are in the file's order. All zero is empty. */
typedef struct colex_drawing {
    colex_dictionary texts;
    size_t line;
    bool directed;
    bool strict;
    colex_value name;
    colex_value values[GRAPH_ATTRIBUTES];
    colex_strings ids; /* by node */
    COLEX_VECTOR(colex_drawn_node) nodes;
    COLEX_VECTOR(colex_drawn_edge) edges;
} colex_drawing;

/* Has libcgraph parse the source into an empty drawing, one thread at a time. On failure the
 * drawing still needs its release. */
colex_status colex_drawing_parse(const colex_source *source, colex_drawing *drawing);
void colex_drawing_release(colex_drawing *drawing);

/* As the file has it, but for \" and the mark of HTML. */
static inline colex_span colex_value_text(const colex_drawing *drawing, colex_value value)
{
    return colex_strings_at(&drawing->texts.keys, value);
}

static inline colex_span colex_node_text(const colex_drawing *drawing, uint32_t node,
                                         colex_node_attribute attribute)
{
    return colex_value_text(drawing, drawing->nodes.items[node].values[attribute]);
}

static inline colex_span colex_node_id(const colex_drawing *drawing, uint32_t node)
{
    return colex_strings_at(&drawing->ids, node);
}

#endif
