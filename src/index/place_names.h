/* The names of the input's states. A *run* of names is a stem with consecutive numbers, as 12+:0 to
 * 12+:99 or q0 to q9 are, or any one name. A run's first name is stored as a change to that of the
 * run before it, but each block of runs begins afresh. */
#pragma once

#include "index/index.h"

colex_status colex_place_names_write(colex_context *context, const colex_strings *names,
                                     colex_image_parts *parts);

/* Replaces `name` with that of a place of the index. */
colex_status colex_place_name(colex_context *context, const colex_index *index, colex_state place,
                              colex_text *name);
