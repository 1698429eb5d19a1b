/* DOT text under construction. The first failure sticks, so a writer tests `status` once. */
#ifndef COLEX_DOT_BUFFER_H
#define COLEX_DOT_BUFFER_H

#include "base/text.h"

/* All zero but for `context` is empty. */
typedef struct colex_pen {
    colex_context *context;
    colex_status status;
    colex_text text;
    colex_text draft; /* a label that is being put together */
} colex_pen;

void colex_pen_release(colex_pen *pen);

/* Records the status of a step, and tells whether all is still well. */
bool colex_pen_check(colex_pen *pen, colex_status status);

/* DOT as it is. */
void colex_pen_put(colex_pen *pen, const char *dot);
void colex_pen_span(colex_pen *pen, colex_span dot);
void colex_pen_number(colex_pen *pen, uint64_t number);
void colex_pen_printf(colex_pen *pen, const char *format, ...) COLEX_PRINTF(2, 3);

/* UTF-8 for Graphviz to show as it is, but for \u{1F} in place of a control character that is no
 * line end: as a quoted string, as an identifier that is quoted only if it must be, and inside an
 * HTML label. */
void colex_pen_quoted(colex_pen *pen, colex_span shown);
void colex_pen_id(colex_pen *pen, colex_span shown);
void colex_pen_html(colex_pen *pen, colex_span shown);

/* Empties the draft and gives it. */
colex_text *colex_pen_draft(colex_pen *pen);

/* Cuts the draft to `most` characters, of which the last is then an ellipsis, and gives it. */
colex_span colex_pen_shorten(colex_pen *pen, size_t most);

/* "colex_full=…, " with all of the draft, if that has more than `most` characters. */
void colex_pen_full(colex_pen *pen, size_t most);

/* That, and then "label=" with the shortened draft. */
void colex_pen_label(colex_pen *pen, size_t most);

#endif
