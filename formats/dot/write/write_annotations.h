/* The attributes of the graph that keep what the picture does not show, such as the alphabet's
 * order and the bounds on the width. colex_read_annotations() reads them back. */
#pragma once

#include "formats/dot/write/picture.h"

/* It allocates, so it must come before the stream starts. */
void colex_draw_annotations(colex_picture *picture);
