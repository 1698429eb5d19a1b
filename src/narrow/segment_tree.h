/* How many intervals lie over each cell of a line: a segment tree, O(log cells) an operation. */
#ifndef COLEX_SEGMENT_TREE_H
#define COLEX_SEGMENT_TREE_H

#include "base/memory.h"

/* The cells from `begin` up to but not including `end`; at least one. */
typedef struct colex_cells {
    size_t begin;
    size_t end;
} colex_cells;

typedef struct colex_load_node {
    uint32_t own;  /* intervals that were laid on this node as a whole */
    uint32_t most; /* the largest load within it, from this node downwards */
} colex_load_node;

typedef struct colex_load {
    size_t leaves;
    colex_load_node *nodes;
} colex_load;

/* A bare line, in the scratch's memory. */
colex_load colex_load_new(colex_scratch *scratch, size_t cells);

void colex_load_add(colex_load *load, colex_cells cells);
uint32_t colex_load_most(const colex_load *load, colex_cells cells);

#endif
