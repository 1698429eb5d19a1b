/* What a node looks like, by its attributes. */
#pragma once

#include "formats/dot/read/dot_read.h"

#define COLEX_START_WORDS "start initial init begin entry in"

/* `shapes` has spaces between its choices. */
bool colex_has_style(const colex_dot_graph *graph, uint32_t node, const char *style);
bool colex_has_shape(const colex_dot_graph *graph, uint32_t node, const char *shapes);

bool colex_looks_accepting(const colex_dot_graph *graph, uint32_t node);
bool colex_is_flagged_start(const colex_dot_reader *reader, uint32_t node);

/* Whether it has no outline to speak of, as the tail of a start arrow has none. */
bool colex_is_faint(const colex_dot_graph *graph, uint32_t node);
bool colex_look_alike(const colex_dot_graph *graph, uint32_t a, uint32_t b);

/* Whether it shows a label that is no word for a start. */
bool colex_shows_remark(const colex_dot_graph *graph, uint32_t node);
