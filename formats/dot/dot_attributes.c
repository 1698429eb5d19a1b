#include "formats/dot/dot_attributes.h"

const char *const colex_graph_attributes[] = {
    [GRAPH_LABEL] = "label",
    [GRAPH_RANKSEP] = "ranksep",
    [GRAPH_VERSION] = "colex",
    [GRAPH_UNMARKED] = "colex_unmarked",
    [GRAPH_ORDER] = "colex_order",
    [GRAPH_UNUSED] = "colex_unused",
    [GRAPH_POWER] = "colex_power",
    [GRAPH_LOWER] = "colex_lower",
    [GRAPH_UPPER] = "colex_upper",
    [GRAPH_ASKED] = "colex_asked",
    [GRAPH_LANGUAGE] = "colex_language",
    [GRAPH_SHARD] = "colex_shard",
    [GRAPH_SHARDS] = "colex_shards",
    [GRAPH_SHARD_PLAN] = "colex_shard_plan",
    [GRAPH_SHARD_UPPER] = "colex_shard_upper",
    [GRAPH_WORD] = "colex_word",
    [GRAPH_PARTIAL] = "colex_partial",
};

const char *const colex_node_attributes[] = {
    [NODE_LABEL] = "label",
    [NODE_XLABEL] = "xlabel",
    [NODE_SHAPE] = "shape",
    [NODE_STYLE] = "style",
    [NODE_PERIPHERIES] = "peripheries",
    [NODE_IS_START] = "is_start",
    [NODE_IS_FINAL] = "is_final",
    [NODE_ROOT] = "root",
    [NODE_INITIAL] = "initial",
    [NODE_ACCEPTING] = "accepting",
    [NODE_INDEX] = "colex_index",
    [NODE_FULL] = "colex_full",
    [NODE_WITNESS] = "colex_witness",
};

const char *const colex_edge_attributes[] = {
    [EDGE_LABEL] = "label",
    [EDGE_XLABEL] = "xlabel",
    [EDGE_TEXLBL] = "texlbl",
    [EDGE_TAILLABEL] = "taillabel",
    [EDGE_HEADLABEL] = "headlabel",
    [EDGE_STYLE] = "style",
    [EDGE_DIR] = "dir",
    [EDGE_FULL] = "colex_full",
};
