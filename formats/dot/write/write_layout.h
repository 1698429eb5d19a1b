/* The attributes that tell Graphviz the chosen layout, and the defaults for nodes and edges that go
 * with it. */
#pragma once

#include "formats/dot/write/picture.h"

/* Puts the attributes of the whole graph, and the defaults that hold in all of it. */
void colex_draw_layout(colex_picture *picture);

/* Each puts the defaults for those nodes, or edges, of one graph that are not highlighted. They are
 * grey if others are highlighted, and show as little as the layout asks. */
void colex_put_node_defaults(colex_picture *picture, const colex_drawn_graph *drawn,
                             const char *indent);
void colex_put_edge_defaults(colex_picture *picture, const colex_drawn_graph *drawn);

/* Where the defaults make dots of the states, this undoes that for the states that follow. */
void colex_put_defaults_after_dots(colex_picture *picture, const char *indent);
