/* A forecast of the drawing that dot makes of a small graph, from left to right. A drawing that
 * would be a long strip is folded into rows, like the lines of a page. Lengths are in points. */
#pragma once

#include "base/dictionary.h"

typedef struct colex_layered_edge {
    uint32_t from;
    uint32_t to;
    uint32_t label_width;
    uint32_t label_height;
} colex_layered_edge;

/* Fill the first five, and zero the rest. */
typedef struct colex_layering {
    colex_dictionary nodes;                 /* numbers them from 0, by any keys */
    COLEX_VECTOR(colex_layered_edge) edges; /* in the order of their tails */
    uint32_t node_width;
    uint32_t node_height;
    bool packed; /* components stand side by side in a table, not one below the other */

    uint32_t *row; /* by node */
    uint32_t packed_columns;
    double width;
    double height;
    size_t span; /* the columns that all edges cross, on which dot's time mostly depends */
} colex_layering;

/* Fills the rest. */
colex_status colex_layering_forecast(colex_context *context, colex_layering *layering);

/* Leaves it all zero. */
void colex_layering_release(colex_layering *layering);
