/* The text that Graphviz shows for a label. */
#pragma once

#include "base/text.h"

/* Replaces `shown` by the label without HTML tags, with entities decoded, \\ as a backslash, \n,
 * \l and \r as line ends, and `node` for \N. Any other backslash stays, for the label's style to
 * read; so does an \n or \r that is an item of a list. */
colex_status colex_shown_text(colex_context *context, colex_span label, colex_span node,
                              colex_text *shown);
