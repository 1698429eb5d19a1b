/* The nodes for the states of B, each of which is a set of p states of the DFA. */
#pragma once

#include "formats/dot/write/picture.h"

/* Puts the id of the node for a state of B. */
void colex_put_set_id(colex_dot_buffer *out, colex_state set);

/* Puts the defaults and the nodes of B's cluster, which must be open. It allocates nothing. */
void colex_draw_sets(colex_picture *picture);
