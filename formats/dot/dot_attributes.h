/* The attributes of graphs, nodes and edges that bear on an automaton. */
#pragma once

/* The version of our own DOT that is written, and the newest that is read. */
enum { COLEX_DOT_VERSION = 1 };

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
