#include "formats/dot/write/dot_buffer.h"

#include "base/span.h"
#include "formats/labels/spelling.h"

enum { LONGEST_STRING = 4000 }; /* Graphviz fails near 16,000 bytes */

void colex_pen_release(colex_pen *pen)
{
    colex_free(pen->text.items);
    colex_free(pen->draft.items);
}

bool colex_pen_check(colex_pen *pen, colex_status status)
{
    if (pen->status == COLEX_OK)
        pen->status = status;
    return pen->status == COLEX_OK;
}

void colex_pen_span(colex_pen *pen, colex_span dot)
{
    if (pen->status == COLEX_OK)
        pen->status = colex_text_append(pen->context, &pen->text, dot);
}

void colex_pen_put(colex_pen *pen, const char *dot)
{
    colex_pen_span(pen, colex_span_of(dot));
}

void colex_pen_number(colex_pen *pen, uint64_t number)
{
    char digits[sizeof "18446744073709551615"];
    size_t first = sizeof digits;
    do
        digits[--first] = (char)('0' + number % 10);
    while (number /= 10);
    colex_pen_span(pen, (colex_span){digits + first, sizeof digits - first});
}

/* Users' text never comes this way, so a line is enough. */
void colex_pen_printf(colex_pen *pen, const char *format, ...)
{
    char dot[256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(dot, sizeof dot, format, arguments);
    va_end(arguments);
    colex_pen_put(pen, dot);
}

/* NULL for a character that stands for itself. */
static const char *escape_of(colex_char character, bool html)
{
    switch (character) {
    case '&':
        return "&amp;";
    case '<':
        return html ? "&lt;" : NULL;
    case '>':
        return html ? "&gt;" : NULL;
    case ']': /* dot cannot parse an HTML label whose text is a lone one */
        return html ? "&#93;" : NULL;
    case '"':
        return html ? "&quot;" : "\\\"";
    case '\n':
        return html ? "<BR/>" : "\\n";
    case '\\':
        return "\\\\";
    default:
        return NULL;
    }
}

static void put_escaped(colex_pen *pen, colex_span shown, bool html)
{
    colex_span rest = shown;
    for (colex_char character = 0; colex_take_char(&rest, &character); shown = rest) {
        const char *const escape = escape_of(character, html);
        if (escape)
            colex_pen_put(pen, escape);
        else if (colex_char_is_control(character))
            colex_pen_printf(pen, "\\\\u{%X}", character);
        else
            colex_pen_span(pen, colex_before(shown, shown.length - rest.length));
    }
}

void colex_pen_quoted(colex_pen *pen, colex_span shown)
{
    colex_pen_put(pen, "\"");
    while (shown.length > LONGEST_STRING) {
        const colex_span part = colex_first_chars(shown, LONGEST_STRING / 4);
        put_escaped(pen, part, false);
        colex_pen_put(pen, "\" +\n        \"");
        shown = colex_from(shown, part.length);
    }
    put_escaped(pen, shown, false);
    colex_pen_put(pen, "\"");
}

static bool is_plain_id(colex_span id)
{
    if (!id.length || id.length > LONGEST_STRING)
        return false;
    if (colex_is_digit((unsigned char)id.data[0]))
        return colex_made_of(id, COLEX_DIGITS);
    for (size_t i = 0; i < id.length; i++)
        if (id.data[i] != '_' && !colex_is_alphanumeric((unsigned char)id.data[i]))
            return false;
    return !colex_is_one_of(id, "node edge graph digraph subgraph strict");
}

void colex_pen_id(colex_pen *pen, colex_span shown)
{
    if (is_plain_id(shown))
        colex_pen_span(pen, shown);
    else
        colex_pen_quoted(pen, shown);
}

/* Graphviz refuses an element with nothing in it. */
void colex_pen_html(colex_pen *pen, colex_span shown)
{
    put_escaped(pen, shown.length ? shown : colex_span_of(" "), true);
}

colex_text *colex_pen_draft(colex_pen *pen)
{
    pen->draft.count = 0;
    return &pen->draft;
}

static bool is_longer(colex_span text, size_t most)
{
    return text.length > most && colex_first_chars(text, most).length < text.length;
}

colex_span colex_pen_shorten(colex_pen *pen, size_t most)
{
    if (is_longer(colex_text_span(&pen->draft), most)) {
        pen->draft.count = colex_first_chars(colex_text_span(&pen->draft), most - 1).length;
        (void)colex_pen_check(
            pen, colex_text_append(pen->context, &pen->draft, colex_span_of(COLEX_ELLIPSIS)));
    }
    return colex_text_span(&pen->draft);
}

void colex_pen_full(colex_pen *pen, size_t most)
{
    if (!is_longer(colex_text_span(&pen->draft), most))
        return;
    colex_pen_put(pen, "colex_full=");
    colex_pen_quoted(pen, colex_text_span(&pen->draft));
    colex_pen_put(pen, ", ");
}

void colex_pen_label(colex_pen *pen, size_t most)
{
    colex_pen_full(pen, most);
    colex_pen_put(pen, "label=");
    colex_pen_quoted(pen, colex_pen_shorten(pen, most));
}
