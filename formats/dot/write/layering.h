/* A forecast of the drawing that Graphviz's dot makes of a small graph. dot puts the nodes in
 * layers, which stand as columns from left to right. A drawing that would be a long strip is
 * wrapped into rows, like the lines of a page. Widths and heights are in points. */
#pragma once

#include "base/dictionary.h"

typedef struct colex_layered_edge {
    uint32_t from;
    uint32_t to;
    uint32_t label_width;
    uint32_t label_height;
} colex_layered_edge;

typedef struct colex_layering {
    /* The graph, which the caller fills in. */
    colex_dictionary nodes; /* numbers them from 0, by keys of the caller's choice */
    COLEX_VECTOR(colex_layered_edge) edges; /* in ascending order of `from` */
    uint32_t node_width;
    uint32_t node_height;
    bool packed; /* components stand side by side in a table, not one below the other */

    /* The forecast, which is zero until it is made. */
    uint32_t *row;           /* by node; all 0 unless the drawing is wrapped */
    uint32_t packed_columns; /* of the table, if `packed` */
    double width;
    double height;
    /* The sum of the edges' lengths, in columns. dot adds a dummy node wherever an edge passes a
     * column, so its time depends mostly on this. */
    size_t total_edge_length;
} colex_layering;

/* Makes the forecast, once. On failure the layering still needs its release. */
colex_status colex_layering_forecast(colex_context *context, colex_layering *layering);

/* Leaves it all zero. */
void colex_layering_release(colex_layering *layering);
