#include "formats/report/quoting.h"

#include <inttypes.h>

/* Where the output goes: to `stream`, or to `text` if that is NULL. */
typedef struct sink {
    FILE *stream;
    colex_context *context;
    colex_text *text;
    colex_status status; /* the first failure to append, after which nothing is appended */
} sink;

static void put(sink *to, colex_span text)
{
    if (to->stream)
        (void)fwrite(text.data, 1, text.length, to->stream);
    else if (to->status == COLEX_OK)
        to->status = colex_text_append(to->context, to->text, text);
}

/* ---- JSON ---- */

/* Writes the first character of the text, and returns its bytes. */
static size_t put_json_char(sink *to, colex_span text)
{
    colex_char character = 0;
    const size_t bytes = colex_utf8_decode(text.data, text.length, &character);
    if (!bytes) { /* a file's name may be in any encoding */
        put(to, colex_span_of("\\ufffd"));
        return 1;
    }
    char escape[sizeof "\\u10ffff"];
    if (character == '"' || character == '\\')
        snprintf(escape, sizeof escape, "\\%c", (char)character);
    else if (colex_char_is_control(character))
        snprintf(escape, sizeof escape, "\\u%04" PRIx32, character & 0xFFFF);
    else
        snprintf(escape, sizeof escape, "%.*s", (int)bytes, text.data);
    put(to, colex_span_of(escape));
    return bytes;
}

static colex_status put_json_string(sink to, colex_span text)
{
    put(&to, colex_span_of("\""));
    while (text.length) {
        put(&to, colex_take_plain(&text, "\"\\"));
        if (text.length) {
            const size_t bytes = put_json_char(&to, text);
            text = colex_from(text, bytes);
        }
    }
    put(&to, colex_span_of("\""));
    return to.status;
}

void colex_write_json_string(FILE *stream, colex_span text)
{
    (void)put_json_string((sink){.stream = stream}, text);
}

colex_status colex_append_json_string(colex_context *context, colex_text *to, colex_span text)
{
    return put_json_string((sink){.context = context, .text = to}, text);
}

/* ---- CSV, after RFC 4180 ---- */

/* Whether a spreadsheet might evaluate the cell, which an apostrophe before it prevents. Quotes do
 * not, and some spreadsheets trim the cell first. */
static bool is_formula(colex_span text)
{
    const colex_span trimmed = colex_skip(text, COLEX_BLANKS);
    return (text.length && colex_among(text.data[0], "\t\r")) ||
           (trimmed.length && colex_among(trimmed.data[0], "=+-@"));
}

/* Writes the first character of the text, and returns its bytes. CSV has no escapes of its own, but
 * a control character could command the terminal that shows it. */
static size_t put_csv_char(sink *to, colex_span text)
{
    colex_char character = 0;
    const size_t bytes = colex_utf8_decode(text.data, text.length, &character);
    if (bytes && colex_char_is_control(character) && !colex_among(text.data[0], "\t\r\n")) {
        char escape[sizeof "\\x{FFFFFFFF}"];
        snprintf(escape, sizeof escape, "\\x{%" PRIX32 "}", character);
        put(to, colex_span_of(escape));
        return bytes;
    }
    const colex_span kept = colex_before(text, COLEX_MAX(bytes, 1U));
    put(to, colex_span_is(kept, "\"") ? colex_span_of("\"\"") : kept);
    return kept.length;
}

static colex_status put_csv_cell(sink to, colex_span text)
{
    /* Semicolons and tabs too: in some locales a spreadsheet splits cells at them. */
    const colex_span quote = colex_span_of(colex_has_any(text, ",\"\r\n;\t") ? "\"" : "");
    put(&to, quote);
    put(&to, colex_span_of(is_formula(text) ? "'" : ""));
    while (text.length) {
        put(&to, colex_take_plain(&text, "\""));
        if (text.length) {
            const size_t bytes = put_csv_char(&to, text);
            text = colex_from(text, bytes);
        }
    }
    put(&to, quote);
    return to.status;
}

void colex_write_csv_cell(FILE *stream, colex_span text)
{
    (void)put_csv_cell((sink){.stream = stream}, text);
}

colex_status colex_append_csv_cell(colex_context *context, colex_text *to, colex_span text)
{
    return put_csv_cell((sink){.context = context, .text = to}, text);
}
