/* Taking text apart. A `take` moves `*text` past what it finds, and otherwise leaves it alone. */
#ifndef COLEX_SPAN_H
#define COLEX_SPAN_H

#include "base/text.h"

#include <string.h>

#define COLEX_BLANKS " \t\n\r"
#define COLEX_DIGITS "0123456789"

static inline bool colex_among(char byte, const char *set)
{
    return byte && strchr(set, byte);
}

static inline bool colex_is_digit(colex_char c)
{
    return c >= '0' && c <= '9';
}

static inline bool colex_is_letter(colex_char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool colex_is_alphanumeric(colex_char c)
{
    return colex_is_digit(c) || colex_is_letter(c);
}

static inline colex_span colex_before(colex_span text, size_t at)
{
    return (colex_span){text.data, at};
}

static inline colex_span colex_from(colex_span text, size_t at)
{
    return (colex_span){text.data + at, text.length - at};
}

/* How many bytes at the start are in `set`, and how many are not. */
size_t colex_count_among(colex_span text, const char *set);
size_t colex_count_until(colex_span text, const char *set);

/* Whether there is text, and all of it is in `set`. */
bool colex_made_of(colex_span text, const char *set);

bool colex_begins(colex_span text, const char *prefix);
bool colex_ends(colex_span text, const char *suffix);
bool colex_contains(colex_span text, const char *part);
bool colex_is_one_char(colex_span text);

/* Whether the text is one of `words`, which spaces separate, whatever the case of its letters. */
bool colex_is_one_of(colex_span text, const char *words);

/* Without the blanks at either end. */
colex_span colex_strip(colex_span text);

bool colex_take(colex_span *text, const char *prefix);
bool colex_take_char(colex_span *text, colex_char *character);

/* From `least` to `most` hexadecimal digits, at most 8, that make a code point. */
bool colex_take_hex(colex_span *text, size_t least, size_t most, colex_char *character);

/* \u{1F}; and that, \u001F, \U0000001F, \x1F, \t and its like, or \ before punctuation. */
bool colex_take_braced_escape(colex_span *text, colex_char *character);
bool colex_take_escape(colex_span *text, colex_char *character);

#endif
