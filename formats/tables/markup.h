/* Takes off what CSV, Markdown and LaTeX wrap around the text of a cell. */
#pragma once

#include "base/text.h"

/* Each replaces `text` with the plain text of a cell. An unknown command of LaTeX could be a mark,
 * so it is refused with COLEX_INVALID. The caller adds the file and the line to that message. */
colex_status colex_decode_csv_cell(colex_context *context, colex_span cell, colex_text *text);
colex_status colex_decode_markdown_cell(colex_context *context, colex_span cell, colex_text *text);

/* The length of the quoted string of CSV that begins the text, with both of its quotes. It is 0 if
 * the text begins with no quote, or that quote is not closed. */
size_t colex_quoted_length(colex_span text);
