#include "formats/dot/write/dot_buffer.h"

#include "formats/dot/dot_names.h"
#include "formats/labels/spelling.h"

enum {
    /* The bytes of one quoted string, before escaping. Graphviz fails near 16,000. */
    LONGEST_STRING = 4000,
    LONGEST_UTF8_CHAR = 4,
    STREAM_BUFFER_BYTES = 64 << 10,
    PRINTF_BYTES = 256
};

void colex_dot_buffer_release(colex_dot_buffer *out)
{
    colex_free(out->text.items);
    colex_free(out->label.items);
}

void colex_dot_record(colex_dot_buffer *out, colex_status status)
{
    if (out->status == COLEX_OK)
        out->status = status;
}

colex_status colex_dot_start_stream(colex_dot_buffer *out, FILE *stream, size_t label_bytes)
{
    assert(!out->stream);
    COLEX_TRY(out->status);
    out->label.count = 0;
    COLEX_TRY(COLEX_RESERVE(out->context, out->label, label_bytes));
    COLEX_TRY(COLEX_RESERVE(out->context, out->text, (size_t)STREAM_BUFFER_BYTES));
    out->stream = stream;
    return COLEX_OK;
}

static void write_to_stream(colex_dot_buffer *out, colex_span text)
{
    assert(out->stream);
    if (colex_dot_has_failed(out))
        return;
    const size_t written = fwrite(text.data, 1, text.length, out->stream);
    if (written < text.length)
        out->status = COLEX_IO;
}

void colex_dot_flush(colex_dot_buffer *out)
{
    write_to_stream(out, colex_text_span(&out->text));
    out->text.count = 0;
}

void colex_dot_move_text(colex_dot_buffer *out, colex_strings *list)
{
    assert(!out->stream);
    if (!colex_dot_has_failed(out))
        out->status = colex_strings_add(out->context, list, colex_text_span(&out->text));
    out->text.count = 0;
}

/* ---- Text that is DOT already ---- */

void colex_dot_overflow(colex_dot_buffer *out, colex_span text)
{
    if (out->stream) {
        colex_dot_flush(out);
        write_to_stream(out, text);
    } else if (!colex_dot_has_failed(out)) {
        out->status = colex_text_append(out->context, &out->text, text);
    }
}

void colex_dot_put_number(colex_dot_buffer *out, uint64_t number)
{
    colex_dot_put_span(out, COLEX_NUMBER_SPAN(number));
}

/* This runs for every state of a picture of intervals, where printf() would be slow. */
void colex_dot_put_colour(colex_dot_buffer *out, uint32_t colour)
{
    char text[] = "#RRGGBB";
    const size_t length = sizeof text - 1;
    for (size_t at = length - 1; at > 0; at--) {
        text[at] = "0123456789ABCDEF"[colour % 16];
        colour /= 16;
    }
    colex_dot_put_span(out, (colex_span){text, length});
}

void colex_dot_printf(colex_dot_buffer *out, const char *format, ...)
{
    char text[PRINTF_BYTES];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    assert(length >= 0 && length < PRINTF_BYTES);
    colex_dot_put_span(out, (colex_span){text, (size_t)length});
}

/* ---- Text for Graphviz to show ---- */

typedef enum dot_string_kind { QUOTED_STRING, HTML_STRING } dot_string_kind;

/* The printable characters that escape_of() may replace. */
#define SPECIAL_CHARACTERS "&<>]\"\\"

/* Gives NULL for a character that stands for itself. Graphviz expands entities and backslashes in
 * both kinds of string. */
static const char *escape_of(colex_char character, dot_string_kind kind)
{
    const bool html = kind == HTML_STRING;
    switch (character) {
    case '&':
        return "&amp;";
    case '<':
        return html ? "&lt;" : NULL;
    case '>':
        return html ? "&gt;" : NULL;
    case ']': /* dot cannot parse an HTML label whose text is a lone bracket */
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

/* Each round copies the plain ASCII that comes next at once, and then looks at one character. */
static void put_escaped(colex_dot_buffer *out, colex_span rest, dot_string_kind kind)
{
    for (;;) {
        const colex_span plain = colex_take_plain(&rest, SPECIAL_CHARACTERS);
        colex_dot_put_span(out, plain);
        if (!rest.length)
            return;

        const colex_span from_character = rest;
        colex_char character = 0;
        if (!colex_take_char(&rest, &character))
            return;
        const colex_span bytes = colex_before(from_character, from_character.length - rest.length);
        const char *const escape = escape_of(character, kind);
        if (escape)
            colex_dot_put(out, escape);
        else if (colex_char_is_control(character))
            colex_dot_printf(out, "\\\\u{%X}", character);
        else
            colex_dot_put_span(out, bytes);
    }
}

/* A long text becomes several strings, which DOT joins with "+". */
void colex_dot_put_quoted(colex_dot_buffer *out, colex_span shown)
{
    colex_dot_put(out, "\"");
    while (shown.length > LONGEST_STRING) {
        const colex_span part = colex_first_chars(shown, LONGEST_STRING / LONGEST_UTF8_CHAR);
        put_escaped(out, part, QUOTED_STRING);
        colex_dot_put(out, "\" + \"");
        shown = colex_from(shown, part.length);
    }
    put_escaped(out, shown, QUOTED_STRING);
    colex_dot_put(out, "\"");
}

static bool is_bare_id(colex_span text)
{
    if (text.length > LONGEST_STRING)
        return false;
    const colex_span id = colex_take_bare_id(&text);
    return id.length && !text.length;
}

void colex_dot_put_id(colex_dot_buffer *out, colex_span shown)
{
    if (is_bare_id(shown))
        colex_dot_put_span(out, shown);
    else
        colex_dot_put_quoted(out, shown);
}

/* Graphviz refuses an element with nothing in it, so an empty text becomes a space. */
void colex_dot_put_html(colex_dot_buffer *out, colex_span shown)
{
    put_escaped(out, shown.length ? shown : colex_span_of(" "), HTML_STRING);
}

/* ---- The label ---- */

colex_text *colex_dot_new_label(colex_dot_buffer *out)
{
    out->label.count = 0;
    return &out->label;
}

bool colex_dot_label_exceeds(const colex_dot_buffer *out, size_t most)
{
    const size_t bytes = out->label.count;
    if (bytes <= most)
        return false;
    return colex_first_chars(colex_dot_label(out), most).length < bytes;
}

void colex_dot_shorten_label(colex_dot_buffer *out, size_t most)
{
    if (!colex_dot_label_exceeds(out, most))
        return;
    assert(most > 0);
    out->label.count = colex_first_chars(colex_dot_label(out), most - 1).length;
    colex_dot_record(out, colex_text_put(out->context, &out->label, COLEX_ELLIPSIS));
}

void colex_dot_put_full_label(colex_dot_buffer *out, size_t most)
{
    if (!colex_dot_label_exceeds(out, most))
        return;
    colex_dot_put(out, "colex_full=");
    colex_dot_put_quoted(out, colex_dot_label(out));
    colex_dot_put(out, ", ");
}
