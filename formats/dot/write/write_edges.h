/* The statements of the edges, with their labels and highlights. */
#pragma once

#include "formats/dot/write/picture.h"

/* Fills `spelled_symbols` and `symbol_labels`, and gives a bound on the bytes of any edge's label.
 * The buffer must have no text yet. A failure is recorded in it. */
size_t colex_prepare_edges(colex_picture *picture);

/* Puts the defaults for the edges of one graph, and then the edges. It allocates nothing. */
void colex_draw_edges(colex_picture *picture, const colex_drawn_graph *drawn);
