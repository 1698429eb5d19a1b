#include "formats/xml/xml_escape.h"

static const char opener[] = "\\u{";
enum { REPLACEMENT = 0xFFFD };

bool colex_xml_holds_char(colex_char character)
{
    const bool is_space = character == '\t' || character == '\n' || character == '\r';
    const bool is_del_or_c1 = character >= 0x7F && character < 0xA0;
    return !colex_char_is_control(character) || is_space || is_del_or_c1;
}

bool colex_xml_holds(colex_span text)
{
    for (colex_char character = 0; colex_take_char(&text, &character);)
        if (!colex_xml_holds_char(character))
            return false;
    return !text.length;
}

static const char *entity_for(colex_char character)
{
    switch (character) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    default:
        return NULL;
    }
}

static void write_char(FILE *stream, colex_char character)
{
    char bytes[COLEX_UTF8_SIZE];
    if (entity_for(character))
        fputs(entity_for(character), stream);
    else if (!colex_xml_holds_char(character))
        fprintf(stream, "%s%X}", opener, character);
    else if (colex_char_is_control(character))
        fprintf(stream, "&#%u;", character);
    else
        fwrite(bytes, 1, colex_utf8_encode(character, bytes), stream);
}

static bool is_plain(char byte)
{
    return byte >= ' ' && byte <= '~' && byte != '\\' && !entity_for((colex_char)byte);
}

static void write_escaped(FILE *stream, colex_span text, bool exact)
{
    flockfile(stream);
    size_t at = 0;
    while (at < text.length) {
        if (is_plain(text.data[at])) {
            putc_unlocked(text.data[at], stream);
            at++;
        } else if (exact && colex_begins(colex_from(text, at), opener)) {
            fprintf(stream, "%s5C}", opener); /* the backslash alone */
            at++;
        } else {
            colex_char character = REPLACEMENT; /* it stays so for a byte that is not UTF-8 */
            const size_t bytes = colex_utf8_decode(text.data + at, text.length - at, &character);
            write_char(stream, character);
            at += COLEX_MAX(bytes, 1U);
        }
    }
    funlockfile(stream);
}

void colex_xml_write_text(FILE *stream, colex_span text)
{
    write_escaped(stream, text, false);
}

void colex_xml_write_exact(FILE *stream, colex_span text)
{
    write_escaped(stream, text, true);
}

/* The bytes before the first escape. */
static size_t plain_length(colex_span text)
{
    size_t at = 0;
    while (at < text.length &&
           !(text.data[at] == '\\' && colex_begins(colex_from(text, at), opener)))
        at++;
    return at;
}

colex_status colex_xml_unescape(colex_context *context, colex_span *text, colex_text *buffer)
{
    if (plain_length(*text) == text->length)
        return COLEX_OK;
    buffer->count = 0;
    for (colex_span rest = *text; rest.length;) {
        const size_t plain = plain_length(rest);
        COLEX_TRY(colex_text_append(context, buffer, colex_before(rest, plain)));
        rest = colex_from(rest, plain);
        colex_char character = 0;
        if (colex_take_u_escape(&rest, &character))
            COLEX_TRY(colex_text_append_char(context, buffer, character));
        else if (rest.length)
            return colex_fail(context, COLEX_INVALID,
                              "'%.*s' has a bad escape; write a character as \\u{1F}, and a "
                              "backslash before u{ as \\u{5C}",
                              COLEX_QUOTE(*text));
    }
    *text = colex_text_span(buffer);
    return COLEX_OK;
}
