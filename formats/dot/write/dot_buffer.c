#include "formats/dot/write/dot_buffer.h"

#include "formats/dot/dot_names.h"
#include "formats/labels/spelling.h"

enum { LONGEST_STRING = 4000 }; /* Graphviz fails near 16,000 bytes */
enum { STREAM_BYTES = 64 << 10 };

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

colex_status colex_dot_start_stream(colex_dot_buffer *dot, FILE *stream, size_t label_bytes)
{
    COLEX_TRY(dot->status);
    COLEX_TRY(COLEX_RESERVE(dot->context, *colex_dot_new_label(dot), label_bytes));
    COLEX_TRY(COLEX_RESERVE(dot->context, dot->text, (size_t)STREAM_BYTES));
    dot->stream = stream;
    return COLEX_OK;
}

static void write_out(colex_dot_buffer *dot, colex_span text)
{
    if (dot->status == COLEX_OK && fwrite(text.data, 1, text.length, dot->stream) < text.length)
        dot->status = COLEX_IO;
}

void colex_dot_flush(colex_dot_buffer *dot)
{
    write_out(dot, colex_text_span(&dot->text));
    dot->text.count = 0;
}

void colex_dot_overflow(colex_dot_buffer *dot, colex_span text)
{
    if (dot->stream) {
        colex_dot_flush(dot);
        write_out(dot, text);
    } else if (dot->status == COLEX_OK) {
        dot->status = colex_text_append(dot->context, &dot->text, text);
    }
}

void colex_dot_move_text(colex_dot_buffer *dot, colex_strings *list)
{
    assert(!dot->stream);
    if (dot->status == COLEX_OK)
        dot->status = colex_strings_add(dot->context, list, colex_text_span(&dot->text));
    dot->text.count = 0;
}

void colex_dot_put_colour(colex_dot_buffer *dot, uint32_t colour)
{
    char text[] = "#RRGGBB";
    for (size_t at = strlen(text) - 1; at > 0; at--, colour /= 16)
        text[at] = "0123456789ABCDEF"[colour % 16];
    colex_dot_put_span(dot, (colex_span){text, sizeof text - 1});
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
    for (;;) {
        colex_dot_put_span(dot, colex_take_plain(&shown, "&<>]\"\\"));
        const colex_span before = shown;
        colex_char character = 0;
        if (!shown.length || !colex_take_char(&shown, &character))
            return;
        const char *const escape = escape_of(character, html);
        if (escape)
            colex_dot_put(dot, escape);
        else if (colex_char_is_control(character))
            colex_dot_printf(dot, "\\\\u{%X}", character);
        else
            colex_dot_put_span(dot, colex_before(before, before.length - shown.length));
    }
}

void colex_dot_put_quoted(colex_dot_buffer *dot, colex_span shown)
{
    colex_dot_put(dot, "\"");
    while (shown.length > LONGEST_STRING) {
        const colex_span part = colex_first_chars(shown, LONGEST_STRING / 4);
        put_escaped(dot, part, false);
        colex_dot_put(dot, "\" + \"");
        shown = colex_from(shown, part.length);
    }
    put_escaped(dot, shown, false);
    colex_dot_put(dot, "\"");
}

void colex_dot_put_id(colex_dot_buffer *dot, colex_span shown)
{
    colex_span rest = shown;
    if (shown.length <= LONGEST_STRING && colex_take_bare_id(&rest).length && !rest.length)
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

bool colex_dot_label_exceeds(const colex_dot_buffer *dot, size_t most)
{
    return dot->label.count > most &&
           colex_first_chars(colex_text_span(&dot->label), most).length < dot->label.count;
}

colex_span colex_dot_shorten_label(colex_dot_buffer *dot, size_t most)
{
    if (colex_dot_label_exceeds(dot, most)) {
        dot->label.count = colex_first_chars(colex_text_span(&dot->label), most - 1).length;
        colex_dot_check(dot, colex_text_put(dot->context, &dot->label, COLEX_ELLIPSIS));
    }
    return colex_text_span(&dot->label);
}

void colex_dot_put_full_label(colex_dot_buffer *dot, size_t most)
{
    if (!colex_dot_label_exceeds(dot, most))
        return;
    colex_dot_put(dot, "colex_full=");
    colex_dot_put_quoted(dot, colex_text_span(&dot->label));
    colex_dot_put(dot, ", ");
}
