/* Borrowed text, and taking it apart. A `take` function moves `*text` past what it finds and
 * returns true, or else leaves it alone. */
#pragma once

#include <assert.h>
#include <string.h>

#include "base/utf8.h"

/* Borrowed bytes, which need not end in NUL. */
typedef struct colex_span {
    const char *data;
    size_t length;
} colex_span;

/* The two arguments of a '%.*s' that quotes a span in a message. */
#define COLEX_QUOTE(span) (int)((span).length < 60 ? (span).length : 60), (span).data

static inline colex_span colex_span_of(const char *text)
{
    return (colex_span){text, strlen(text)};
}

/* A character in UTF-8, and a number in decimal, valid until the end of the enclosing block. */
#define COLEX_CHAR_SPAN(character) colex_span_of_char(character, (char[COLEX_UTF8_SIZE]){0})
#define COLEX_NUMBER_SPAN(number) colex_span_of_number(number, (char[COLEX_MOST_DIGITS]){0})

enum { COLEX_MOST_DIGITS = 20 };

static inline colex_span colex_span_of_char(colex_char character, char room[COLEX_UTF8_SIZE])
{
    return (colex_span){room, colex_utf8_encode(character, room)};
}

static inline colex_span colex_span_of_number(uint64_t number, char room[COLEX_MOST_DIGITS])
{
    size_t first = COLEX_MOST_DIGITS;
    do {
        first--;
        room[first] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    return (colex_span){room + first, COLEX_MOST_DIGITS - first};
}

static inline bool colex_span_equal(colex_span a, colex_span b)
{
    return a.length == b.length && (!a.length || memcmp(a.data, b.data, a.length) == 0);
}

static inline bool colex_span_is(colex_span span, const char *text)
{
    return colex_span_equal(span, colex_span_of(text));
}

/* Whether the span is nothing but the decimal digits of a number that fits. */
bool colex_span_number(colex_span span, uint64_t *number);

/* The same, but only for the number's usual spelling, so that "07" does not pass for "7". */
static inline bool colex_span_plain_number(colex_span span, uint64_t *number)
{
    const bool has_leading_zero = span.length > 1 && span.data[0] == '0';
    return !has_leading_zero && colex_span_number(span, number);
}

#define COLEX_BLANKS " \t\n\r"
#define COLEX_DIGITS "0123456789"

/* Whether the byte is in the set. Unlike strchr(), it never finds NUL. */
static inline bool colex_among(char byte, const char *set)
{
    while (*set && *set != byte)
        set++;
    return *set;
}

static inline bool colex_is_digit(colex_char c)
{
    return c >= '0' && c <= '9';
}

static inline bool colex_is_letter(colex_char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline char colex_upper_case(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

static inline bool colex_is_alphanumeric(colex_char c)
{
    return colex_is_digit(c) || colex_is_letter(c);
}

static inline bool colex_is_printable_ascii(colex_char c)
{
    return c >= ' ' && c <= '~';
}

/* The first `at` bytes of the text; and the rest of it. */
static inline colex_span colex_before(colex_span text, size_t at)
{
    assert(at <= text.length);
    return (colex_span){text.data, at};
}

static inline colex_span colex_from(colex_span text, size_t at)
{
    assert(at <= text.length);
    return (colex_span){text.data + at, text.length - at};
}

/* The text without its first and its last byte, which are usually quotes or brackets. */
static inline colex_span colex_without_ends(colex_span text)
{
    assert(text.length >= 2);
    return (colex_span){text.data + 1, text.length - 2};
}

/* Takes the first `count` bytes off the text, and gives them. */
static inline colex_span colex_take_bytes(colex_span *text, size_t count)
{
    const colex_span taken = colex_before(*text, count);
    *text = colex_from(*text, count);
    return taken;
}

/* The text without those first bytes that are in `set`. */
static inline colex_span colex_skip(colex_span text, const char *set)
{
    size_t count = 0;
    while (count < text.length && colex_among(text.data[count], set))
        count++;
    return colex_from(text, count);
}

/* The text up to its first byte that is in `set`. */
colex_span colex_until(colex_span text, const char *set);

/* Whether there is text and all of it is in `set`; and whether any of it is. */
bool colex_made_of(colex_span text, const char *set);
bool colex_has_any(colex_span text, const char *set);

/* Whether every byte is a letter of ASCII, which holds for an empty text too. */
bool colex_has_only_letters(colex_span text);

/* Inline, so that a literal prefix costs a comparison or two. */
static inline bool colex_begins(colex_span text, const char *prefix)
{
    const size_t length = strlen(prefix);
    return text.length >= length && memcmp(text.data, prefix, length) == 0;
}

static inline bool colex_take(colex_span *text, const char *prefix)
{
    if (!colex_begins(*text, prefix))
        return false;
    *text = colex_from(*text, strlen(prefix));
    return true;
}

bool colex_ends(colex_span text, const char *suffix);
bool colex_contains(colex_span text, const char *part);
bool colex_is_one_char(colex_span text);

/* How many characters the text has, and its first and its last `most` of them. */
size_t colex_count_chars(colex_span text);
colex_span colex_first_chars(colex_span text, size_t most);
colex_span colex_last_chars(colex_span text, size_t most);

/* Whether the text is one of `words`, which spaces separate, whatever the case of its letters. */
bool colex_is_one_of(colex_span text, const char *words);

/* Without the blanks at either end. */
colex_span colex_strip(colex_span text);

/* False if the text is empty, or does not begin with a character in UTF-8. */
bool colex_take_char(colex_span *text, colex_char *character);

/* Takes the printable ASCII that comes next, up to the first byte in `special`, and gives it. A
 * writer can copy that as it is. `special` must be ASCII. */
static inline colex_span colex_take_plain(colex_span *text, const char *special)
{
    /* A bit for each of the 256 bytes. Those from space (32) to tilde (126) start as set. */
    uint64_t plain[4] = {UINT64_MAX << ' ', UINT64_MAX >> 1};
    for (; *special; special++)
        plain[*special / 64] &= ~(UINT64_C(1) << (*special % 64));
    colex_span taken = colex_before(*text, 0);
    for (; taken.length < text->length; taken.length++) {
        const unsigned char byte = (unsigned char)text->data[taken.length];
        const bool is_plain = (plain[byte / 64] >> (byte % 64)) & 1U;
        if (!is_plain)
            break;
    }
    *text = colex_from(*text, taken.length);
    return taken;
}

/* Takes the next item of a list with the separator after it, and gives the item alone. */
colex_span colex_take_item(colex_span *list, const char *separators);

/* Takes the next line, and gives it without its end. */
colex_span colex_take_line(colex_span *text);

/* Takes the decimal digits that come next, and gives them; there may be none. */
colex_span colex_take_digits(colex_span *text);

/* Reads up to `most` digits in `base`, and returns how many there were. Once `*value` has passed
 * COLEX_LAST_CHAR it grows no further. */
size_t colex_read_digits(const char *text, size_t most, uint32_t base, uint32_t *value);

/* A code point as `least` to `most` hexadecimal digits between a prefix and a suffix. */
bool colex_take_hex(colex_span *text, const char *prefix, size_t least, size_t most,
                    const char *suffix, colex_char *character);

/* \x{1F}, which options and the line-based formats use, and \u{1F}, which DOT and XML use. */
bool colex_take_x_escape(colex_span *text, colex_char *character);
bool colex_take_u_escape(colex_span *text, colex_char *character);

/* \u{1F}, \u001F, \U0000001F, \x1F, \t and its like, or a backslash before punctuation. */
bool colex_take_escape(colex_span *text, colex_char *character);

/* Such an escape, or else any character. */
bool colex_take_literal(colex_span *text, colex_char *character);
