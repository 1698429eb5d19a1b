/* Taking off what CSV, Markdown and LaTeX wrap around the text of a cell. */
#pragma once

#include "base/text.h"

/* Replaces `text`. A cell is Markdown if its `delimiter` is a bar. COLEX_INVALID, with no place,
 * for a command of LaTeX that is not known, since it may be a mark. */
colex_status colex_cell_decode(colex_context *context, colex_span cell, char delimiter,
                               colex_text *text);

/* The length of the string in CSV's quotes at the start of a cell, or 0 if there is none. */
size_t colex_quoted_length(colex_span cell);
