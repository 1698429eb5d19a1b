/* The attributes with which a state shows its interval and its chain. The picture must show
 * intervals. Each attribute has ", " after it. */
#pragma once

#include "formats/dot/write/picture.h"

/* Puts the label of a box: a table of the state's name, infimum, supremum and chain. */
void colex_put_interval_box(colex_picture *picture, colex_state state);

/* Puts the colour of the state's chain, and its interval for other programs to read. */
void colex_put_interval(colex_picture *picture, colex_state state, bool as_dot);
