/* Choosing a layout that Graphviz finishes in seconds, and that can be read at the size it gets. */
#pragma once

#include "formats/dot/write/edge_groups.h"
#include "formats/dot/write/picture.h"

enum { COLEX_POINTS_PER_INCH = 72 };

/* Fills the picture's `layout`. It needs the highlights and `spelled_symbols`. If the document is a
 * result with a B, it may also cut B down to its cycle, or leave B out. */
colex_status colex_choose_layout(colex_picture *picture);

/* Whether the layout is wrapped into rows, and the edge goes from one of them to another. */
bool colex_goes_between_rows(const colex_picture *picture, const colex_drawn_edge *edge);
