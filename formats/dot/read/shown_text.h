/* The text that Graphviz shows for a label. */
#pragma once

#include "base/text.h"

/* Replaces `shown` by the label without HTML tags, with entities decoded, \\ as a backslash, and
 * \n, \l and \r as line ends. Any other backslash stays, for the label's style to read; so does an
 * \n or \r that is an item of a list. The second also puts the node's `id` for \N. */
colex_status colex_shown_text(colex_context *context, colex_span label, colex_text *shown);
colex_status colex_shown_node_text(colex_context *context, colex_span label, colex_span id,
                                   colex_text *shown);

/* Whether it is HTML whose tags may bear on the meaning: they set off one part of a line from
 * another, or draw a line through the text or over it. */
bool colex_has_inner_markup(colex_span label);
