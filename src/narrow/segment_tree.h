/* A segment tree that counts how many intervals cover each cell of a line. Adding an interval and
 * finding the greatest count in a stretch each take O(log cells). */
#pragma once

#include "base/memory.h"

/* The cells from `begin` up to but not including `end`. There must be at least one. */
typedef struct colex_cells {
    size_t begin;
    size_t end;
} colex_cells;

/* An interval is recorded at the highest nodes whose cells it covers entirely. */
typedef struct colex_segment_node {
    uint32_t own;  /* the intervals that are recorded at this node */
    uint32_t most; /* the greatest count of any of its cells, from the records here and below */
} colex_segment_node;

typedef struct colex_segment_tree {
    size_t leaves; /* a power of two */
    colex_segment_node *nodes;
} colex_segment_tree;

/* A line without intervals. Its memory is the scratch's, whose status tells whether it came. */
colex_segment_tree colex_segment_tree_make(colex_scratch *scratch, size_t cells);

/* Adds an interval that covers these cells. */
void colex_segment_tree_add(colex_segment_tree *tree, colex_cells cells);

/* The most intervals that cover any one of these cells. */
uint32_t colex_segment_tree_max(const colex_segment_tree *tree, colex_cells cells);
