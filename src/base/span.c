#include "base/span.h"

#include <strings.h>

size_t colex_count_among(colex_span text, const char *set)
{
    size_t count = 0;
    while (count < text.length && colex_among(text.data[count], set))
        count++;
    return count;
}

size_t colex_count_until(colex_span text, const char *set)
{
    size_t count = 0;
    while (count < text.length && !colex_among(text.data[count], set))
        count++;
    return count;
}

bool colex_made_of(colex_span text, const char *set)
{
    return text.length && colex_count_among(text, set) == text.length;
}

bool colex_begins(colex_span text, const char *prefix)
{
    return colex_take(&text, prefix);
}

bool colex_ends(colex_span text, const char *suffix)
{
    const size_t length = strlen(suffix);
    return text.length >= length && colex_begins(colex_from(text, text.length - length), suffix);
}

bool colex_contains(colex_span text, const char *part)
{
    return text.length && memmem(text.data, text.length, part, strlen(part));
}

bool colex_is_one_char(colex_span text)
{
    colex_char character = 0;
    return colex_take_char(&text, &character) && !text.length;
}

bool colex_is_one_of(colex_span text, const char *words)
{
    while (text.length && *words) {
        size_t length = 0;
        while (words[length] && words[length] != ' ')
            length++;
        if (length == text.length && strncasecmp(words, text.data, length) == 0)
            return true;
        words += length + (words[length] == ' ');
    }
    return false;
}

colex_span colex_strip(colex_span text)
{
    while (text.length && colex_among(text.data[text.length - 1], COLEX_BLANKS))
        text.length--;
    return colex_from(text, colex_count_among(text, COLEX_BLANKS));
}

bool colex_take(colex_span *text, const char *prefix)
{
    const size_t length = strlen(prefix);
    if (text->length < length || memcmp(text->data, prefix, length) != 0)
        return false;
    *text = colex_from(*text, length);
    return true;
}

bool colex_take_char(colex_span *text, colex_char *character)
{
    const size_t bytes = colex_utf8_decode(text->data, text->length, character);
    *text = colex_from(*text, bytes);
    return bytes > 0;
}

bool colex_take_hex(colex_span *text, size_t least, size_t most, colex_char *character)
{
    const size_t count = colex_count_among(colex_before(*text, COLEX_MIN(most, text->length)),
                                           COLEX_DIGITS "abcdefABCDEF");
    colex_char value = 0;
    for (size_t i = 0; i < count; i++) {
        const colex_char digit = (unsigned char)text->data[i];
        value = value * 16 + (colex_is_digit(digit) ? digit - '0' : (digit | 0x20U) - 'a' + 10);
    }
    if (count < least || value > COLEX_LAST_CHAR)
        return false;
    *character = value;
    *text = colex_from(*text, count);
    return true;
}

/* Hexadecimal digits between a prefix and a suffix. */
static bool take_code(colex_span *text, const char *prefix, size_t least, size_t most,
                      const char *suffix, colex_char *character)
{
    colex_span rest = *text;
    if (!colex_take(&rest, prefix) || !colex_take_hex(&rest, least, most, character) ||
        !colex_take(&rest, suffix))
        return false;
    *text = rest;
    return true;
}

bool colex_take_braced_escape(colex_span *text, colex_char *character)
{
    return take_code(text, "\\u{", 1, 6, "}", character);
}

bool colex_take_escape(colex_span *text, colex_char *character)
{
    static const char letters[] = "abtnvfr"; /* the controls from U+0007 on */
    if (text->length < 2 || text->data[0] != '\\')
        return false;
    if (colex_take_braced_escape(text, character) || take_code(text, "\\u", 4, 4, "", character) ||
        take_code(text, "\\U", 8, 8, "", character) || take_code(text, "\\x", 2, 2, "", character))
        return true;
    const unsigned char next = (unsigned char)text->data[1];
    if (colex_among((char)next, letters))
        *character = (colex_char)('\a' + (strchr(letters, next) - letters));
    else if (next >= ' ' && next <= '~' && !colex_is_alphanumeric(next))
        *character = next;
    else
        return false;
    *text = colex_from(*text, 2);
    return true;
}
