/* The nodes for the automaton's states, and the arrows that mark its starts. */
#pragma once

#include "formats/dot/write/picture.h"

/* Fills `ids`, and gives a bound on the bytes of any node's label. The buffer must have no text
 * yet. A failure is recorded in it. */
size_t colex_prepare_states(colex_picture *picture);

/* Puts the defaults for nodes, a point for each start arrow to come from, and the states. Each line
 * begins with `indent`. It allocates nothing. */
void colex_draw_states(colex_picture *picture, const char *indent);

/* Puts the arrows from those points. */
void colex_draw_start_arrows(colex_picture *picture);
