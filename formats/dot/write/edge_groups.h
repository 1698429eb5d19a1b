/* Grouping arcs into the edges that are drawn. Arcs share an edge if they have the same source, the
 * same target and the same colours. */
#pragma once

#include "formats/dot/write/picture.h"

typedef struct colex_drawn_edge {
    const colex_drawn_graph *drawn; /* the graph that it belongs to */
    colex_state from;
    colex_state to;
    colex_colour_set colours;
    colex_numbers symbols; /* at least one, ascending; valid only during the visit */
} colex_drawn_edge;

typedef colex_status colex_edge_visitor(colex_picture *picture, const colex_drawn_edge *edge);

/* Allocates the working room of colex_each_edge(), which then allocates nothing. */
colex_status colex_prepare_grouping(colex_picture *picture);

/* Visits the edges that are drawn of one graph, in the order of their sources, then their targets,
 * then their colours. It stops at the first status other than COLEX_OK, and returns that. */
colex_status colex_each_edge(colex_picture *picture, const colex_drawn_graph *drawn,
                             colex_edge_visitor *visit);
