/* Places for the states of an automaton in a drawing whose transitions are straight lines. */
#pragma once

#include "automaton/graph.h"

/* In pixels from the top left. */
typedef struct colex_point {
    int64_t x;
    int64_t y;
} colex_point;

/* Fills a point for each state: a column for each distance from `start`, and no two states closer
 * than COLEX_LAYOUT_GAP. The arcs' symbols and their order do not matter. Linear time, but in a
 * small graph states also slide out of the way of lines. */
enum { COLEX_LAYOUT_GAP = 100 };
colex_status colex_jflap_layout(colex_context *context, const colex_graph *graph, colex_state start,
                                colex_point *points);
