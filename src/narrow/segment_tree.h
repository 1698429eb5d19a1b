/* How many intervals lie over each cell of a line: a segment tree, O(log cells) an operation. */
#pragma once

#include "base/memory.h"

/* The cells from `begin` up to but not including `end`; at least one. */
typedef struct colex_cells {
    size_t begin;
    size_t end;
} colex_cells;

typedef struct colex_segment_node {
    uint32_t own;  /* intervals that were laid on this node as a whole */
    uint32_t most; /* the most over one cell within it, from this node downwards */
} colex_segment_node;

typedef struct colex_segment_tree {
    size_t leaves;
    colex_segment_node *nodes;
} colex_segment_tree;

/* A line without intervals, in the scratch's memory. */
colex_segment_tree colex_segment_tree_make(colex_scratch *scratch, size_t cells);

void colex_segment_tree_add(colex_segment_tree *tree, colex_cells cells);
uint32_t colex_segment_tree_max(const colex_segment_tree *tree, colex_cells cells);
