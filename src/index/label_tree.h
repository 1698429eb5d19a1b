/* The shape of the wavelet tree: a Huffman tree of the symbols, and below each symbol a Huffman
 * tree of its labels. So a symbol's labels are one subtree, and an arc takes about as many bits as
 * the entropy of the labels. */
#pragma once

#include "base/memory.h"

typedef struct colex_arc_label {
    colex_symbol symbol;
    uint32_t chain;
    uint32_t arcs;
    uint32_t least_target;
    uint32_t greatest_target;
    uint32_t node; /* its leaf */
} colex_arc_label;

typedef struct colex_label_node {
    uint32_t arcs;
    uint32_t parent;
    uint32_t label; /* COLEX_NONE in an inner node */
} colex_label_node;

/* Breadth first, so that the root is 0 and right children have even numbers. */
typedef COLEX_VECTOR(colex_label_node) colex_label_tree;

/* Fills an empty tree for at least one label, and sets the labels' nodes. */
colex_status colex_label_tree_build(colex_context *context, colex_arc_label *labels, uint32_t count,
                                    colex_label_tree *tree);
