/* What a node looks like, by its attributes. */
#pragma once

#include "formats/dot/read/dot_read.h"

/* What people write on a start arrow, or call its tail, as words for colex_is_one_of(). */
#define COLEX_START_WORDS "start initial init begin entry in"

/* Whether its style contains this text. */
bool colex_has_style(const colex_dot_graph *graph, uint32_t node, const char *style);

/* Whether its shape is one of `shapes`, which spaces separate. */
bool colex_has_shape(const colex_dot_graph *graph, uint32_t node, const char *shapes);

/* Whether it is drawn with several rings, or an attribute says that it accepts. */
bool colex_looks_accepting(const colex_dot_graph *graph, uint32_t node);

/* Whether an attribute, or the habit of the graph's producer, makes it a start with no arrow. */
bool colex_is_flagged_start(const colex_dot_reader *reader, uint32_t node);

/* Whether it has no outline to speak of, as the tail of a start arrow has none. */
bool colex_is_faint(const colex_dot_graph *graph, uint32_t node);

/* Whether they have the same shape and style, and neither lacks an outline or a size that the other
 * has. */
bool colex_look_alike(const colex_dot_graph *graph, uint32_t a, uint32_t b);

/* Whether it shows a label that is no word for a start. */
bool colex_shows_remark(const colex_dot_graph *graph, uint32_t node);
