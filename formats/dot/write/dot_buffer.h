/* DOT text on its way to a stream. The first failure sticks, so a writer tests `status` once. */
#pragma once

#include "base/text.h"

/* All zero but for `context` is empty. */
typedef struct colex_dot_buffer {
    colex_context *context;
    colex_status status;
    FILE *stream; /* NULL while the text only grows */
    colex_text text;
    colex_text label; /* one that is being put together */
} colex_dot_buffer;

void colex_dot_buffer_release(colex_dot_buffer *dot);

/* Records the status of a step, and tells whether all is still well. */
bool colex_dot_check(colex_dot_buffer *dot, colex_status status);

/* From here on a full buffer goes to the stream, and no memory is taken for the text, or for a
 * label of up to `label_bytes`. So the only failure left is the stream's, which shows as COLEX_IO.
 */
colex_status colex_dot_start_stream(colex_dot_buffer *dot, FILE *stream, size_t label_bytes);
void colex_dot_flush(colex_dot_buffer *dot);

/* DOT as it is. The first is for text that does not fit. */
void colex_dot_overflow(colex_dot_buffer *dot, colex_span text);
void colex_dot_put_number(colex_dot_buffer *dot, uint64_t number);
void colex_dot_printf(colex_dot_buffer *dot, const char *format, ...) COLEX_PRINTF(2, 3);

static inline void colex_dot_put_span(colex_dot_buffer *dot, colex_span text)
{
    if (text.length >= dot->text.capacity - dot->text.count) {
        colex_dot_overflow(dot, text);
        return;
    }
    memcpy(dot->text.items + dot->text.count, text.data, text.length);
    dot->text.count += text.length;
}

static inline void colex_dot_put(colex_dot_buffer *dot, const char *text)
{
    colex_dot_put_span(dot, colex_span_of(text));
}

/* Moves what was put, before the stream began, to the end of a list. */
void colex_dot_move_text(colex_dot_buffer *dot, colex_strings *list);

/* A colour such as #0072B2. */
void colex_dot_put_colour(colex_dot_buffer *dot, uint32_t colour);

/* UTF-8 for Graphviz to show as it is, but for \u{1F} in place of a control character that is no
 * line end: as a quoted string, as an identifier that is quoted only if it must be, and inside an
 * HTML label. */
void colex_dot_put_quoted(colex_dot_buffer *dot, colex_span shown);
void colex_dot_put_id(colex_dot_buffer *dot, colex_span shown);
void colex_dot_put_html(colex_dot_buffer *dot, colex_span shown);

/* Empties the label and gives it. */
colex_text *colex_dot_new_label(colex_dot_buffer *dot);

/* Whether the label has more than `most` characters. */
bool colex_dot_label_exceeds(const colex_dot_buffer *dot, size_t most);

/* Cuts the label to `most` characters, of which the last is then an ellipsis, and gives it. */
colex_span colex_dot_shorten_label(colex_dot_buffer *dot, size_t most);

/* "colex_full=…, " with all of the label, if that has more than `most` characters. */
void colex_dot_put_full_label(colex_dot_buffer *dot, size_t most);
