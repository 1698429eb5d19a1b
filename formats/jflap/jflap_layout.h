/* Positions for the states of an automaton, in a drawing whose transitions are straight lines. */
#pragma once

#include "automaton/graph.h"

/* In pixels from the top left. */
typedef struct colex_point {
    int64_t x;
    int64_t y;
} colex_point;

enum { COLEX_LAYOUT_GAP = 100 }; /* no two states are closer than this many pixels */

/* Fills a point for each state, with a column for each distance from `start`. The arcs' symbols and
 * their order do not matter. It takes linear time, except that in a small graph the states also
 * slide out of the way of lines. */
colex_status colex_jflap_layout(colex_context *context, const colex_graph *graph, colex_state start,
                                colex_point *points);
