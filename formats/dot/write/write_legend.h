/* The part of the caption that explains a witness: its word, the colour and course of each walk,
 * and strings which show that its states overlap. */
#pragma once

#include "formats/dot/write/picture.h"

/* Puts rows of the caption's table. The result must have a witness. */
void colex_draw_witness_legend(colex_picture *picture, const colex_result *result);
