#include "formats/dot/write/dot_buffer.h"

#include "formats/labels/spelling.h"

enum { LONGEST_STRING = 4000 }; /* Graphviz fails near 16,000 bytes */

void colex_dot_buffer_release(colex_dot_buffer *dot)
{
    colex_free(dot->text.items);
    colex_free(dot->label.items);
}

bool colex_dot_check(colex_dot_buffer *dot, colex_status status)
{
    if (dot->status == COLEX_OK)
        dot->status = status;
    return dot->status == COLEX_OK;
}

void colex_dot_put_span(colex_dot_buffer *dot, colex_span text)
{
    if (dot->status == COLEX_OK)
        dot->status = colex_text_append(dot->context, &dot->text, text);
}

void colex_dot_put(colex_dot_buffer *dot, const char *text)
{
    colex_dot_put_span(dot, colex_span_of(text));
}

void colex_dot_put_number(colex_dot_buffer *dot, uint64_t number)
{
    colex_dot_put_span(dot, COLEX_NUMBER_SPAN(number));
}

/* Users' text never comes this way, so a line is enough. */
void colex_dot_printf(colex_dot_buffer *dot, const char *format, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    colex_dot_put(dot, text);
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

static void put_escaped(colex_dot_buffer *dot, colex_span shown, bool html)
{
    colex_span rest = shown;
    for (colex_char character = 0; colex_take_char(&rest, &character); shown = rest) {
        const char *const escape = escape_of(character, html);
        if (escape)
            colex_dot_put(dot, escape);
        else if (colex_char_is_control(character))
            colex_dot_printf(dot, "\\\\u{%X}", character);
        else
            colex_dot_put_span(dot, colex_before(shown, shown.length - rest.length));
    }
}

void colex_dot_put_quoted(colex_dot_buffer *dot, colex_span shown)
{
    colex_dot_put(dot, "\"");
    while (shown.length > LONGEST_STRING) {
        const colex_span part = colex_first_chars(shown, LONGEST_STRING / 4);
        put_escaped(dot, part, false);
        colex_dot_put(dot, "\" +\n        \"");
        shown = colex_from(shown, part.length);
    }
    put_escaped(dot, shown, false);
    colex_dot_put(dot, "\"");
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

void colex_dot_put_id(colex_dot_buffer *dot, colex_span shown)
{
    if (is_plain_id(shown))
        colex_dot_put_span(dot, shown);
    else
        colex_dot_put_quoted(dot, shown);
}

/* Graphviz refuses an element with nothing in it. */
void colex_dot_put_html(colex_dot_buffer *dot, colex_span shown)
{
    put_escaped(dot, shown.length ? shown : colex_span_of(" "), true);
}

colex_text *colex_dot_new_label(colex_dot_buffer *dot)
{
    dot->label.count = 0;
    return &dot->label;
}

static bool is_longer(colex_span text, size_t most)
{
    return colex_first_chars(text, most).length < text.length;
}

colex_span colex_dot_shorten_label(colex_dot_buffer *dot, size_t most)
{
    if (is_longer(colex_text_span(&dot->label), most)) {
        dot->label.count = colex_first_chars(colex_text_span(&dot->label), most - 1).length;
        colex_dot_check(dot, colex_text_put(dot->context, &dot->label, COLEX_ELLIPSIS));
    }
    return colex_text_span(&dot->label);
}

void colex_dot_put_full_label(colex_dot_buffer *dot, size_t most)
{
    if (!is_longer(colex_text_span(&dot->label), most))
        return;
    colex_dot_put(dot, "colex_full=");
    colex_dot_put_quoted(dot, colex_text_span(&dot->label));
    colex_dot_put(dot, ", ");
}

void colex_dot_put_label(colex_dot_buffer *dot, size_t most)
{
    colex_dot_put_full_label(dot, most);
    colex_dot_put(dot, "label=");
    colex_dot_put_quoted(dot, colex_dot_shorten_label(dot, most));
}
