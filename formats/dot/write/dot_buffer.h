/* DOT text under construction. The first failure sticks, so a writer tests `status` once. */
#pragma once

#include "base/text.h"

/* All zero but for `context` is empty. */
typedef struct colex_dot_buffer {
    colex_context *context;
    colex_status status;
    colex_text text;
    colex_text label; /* one that is being put together */
} colex_dot_buffer;

void colex_dot_buffer_release(colex_dot_buffer *dot);

/* Records the status of a step, and tells whether all is still well. */
bool colex_dot_check(colex_dot_buffer *dot, colex_status status);

/* DOT as it is. */
void colex_dot_put(colex_dot_buffer *dot, const char *text);
void colex_dot_put_span(colex_dot_buffer *dot, colex_span text);
void colex_dot_put_number(colex_dot_buffer *dot, uint64_t number);
void colex_dot_printf(colex_dot_buffer *dot, const char *format, ...) COLEX_PRINTF(2, 3);

/* UTF-8 for Graphviz to show as it is, but for \u{1F} in place of a control character that is no
 * line end: as a quoted string, as an identifier that is quoted only if it must be, and inside an
 * HTML label. */
void colex_dot_put_quoted(colex_dot_buffer *dot, colex_span shown);
void colex_dot_put_id(colex_dot_buffer *dot, colex_span shown);
void colex_dot_put_html(colex_dot_buffer *dot, colex_span shown);

/* Empties the label and gives it. */
colex_text *colex_dot_new_label(colex_dot_buffer *dot);

/* Cuts the label to `most` characters, of which the last is then an ellipsis, and gives it. */
colex_span colex_dot_shorten_label(colex_dot_buffer *dot, size_t most);

/* "colex_full=…, " with all of the label, if that has more than `most` characters. */
void colex_dot_put_full_label(colex_dot_buffer *dot, size_t most);

/* That, and then "label=" with the shortened label. */
void colex_dot_put_label(colex_dot_buffer *dot, size_t most);
