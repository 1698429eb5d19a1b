#include "base/span.h"

#include <strings.h>

bool colex_span_number(colex_span span, uint64_t *number)
{
    uint64_t value = 0;
    for (size_t i = 0; i < span.length; i++) {
        const unsigned digit = (unsigned)(span.data[i] - '0');
        if (digit > 9)
            return false;
        if (__builtin_mul_overflow(value, 10U, &value) ||
            __builtin_add_overflow(value, digit, &value))
            return false;
    }
    *number = value;
    return span.length > 0;
}

colex_span colex_until(colex_span text, const char *set)
{
    size_t count = 0;
    while (count < text.length && !colex_among(text.data[count], set))
        count++;
    return colex_before(text, count);
}

bool colex_has_any(colex_span text, const char *set)
{
    return colex_until(text, set).length < text.length;
}

bool colex_made_of(colex_span text, const char *set)
{
    return text.length && !colex_skip(text, set).length;
}

bool colex_has_only_letters(colex_span text)
{
    for (size_t at = 0; at < text.length; at++)
        if (!colex_is_letter((unsigned char)text.data[at]))
            return false;
    return true;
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

size_t colex_count_chars(colex_span text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.length; at++)
        if (!colex_utf8_continues(text.data[at]))
            count++;
    return count;
}

colex_span colex_first_chars(colex_span text, size_t most)
{
    if (text.length <= most)
        return text;
    size_t count = 0;
    for (size_t at = 0; at < text.length; at++) {
        if (!colex_utf8_continues(text.data[at]))
            count++;
        if (count > most)
            return colex_before(text, at);
    }
    return text;
}

colex_span colex_last_chars(colex_span text, size_t most)
{
    size_t first = text.length;
    size_t count = 0;
    while (first > 0 && count < most) {
        first--;
        if (!colex_utf8_continues(text.data[first]))
            count++;
    }
    return colex_from(text, first);
}

bool colex_is_one_of(colex_span text, const char *words)
{
    while (text.length && *words) {
        size_t length = 0;
        while (words[length] && words[length] != ' ')
            length++;
        if (length == text.length && strncasecmp(words, text.data, length) == 0)
            return true;
        words += length;
        if (*words == ' ')
            words++;
    }
    return false;
}

colex_span colex_strip(colex_span text)
{
    while (text.length && colex_among(text.data[text.length - 1], COLEX_BLANKS))
        text.length--;
    return colex_skip(text, COLEX_BLANKS);
}

bool colex_take_char(colex_span *text, colex_char *character)
{
    const size_t bytes = colex_utf8_decode(text->data, text->length, character);
    *text = colex_from(*text, bytes);
    return bytes > 0;
}

colex_span colex_take_item(colex_span *list, const char *separators)
{
    const colex_span item = colex_until(*list, separators);
    const bool has_separator = item.length < list->length;
    *list = colex_from(*list, has_separator ? item.length + 1 : item.length);
    return item;
}

colex_span colex_take_line(colex_span *text)
{
    const char *const end = text->length ? memchr(text->data, '\n', text->length) : NULL;
    const colex_span line = end ? colex_before(*text, (size_t)(end - text->data)) : *text;
    *text = colex_from(*text, end ? line.length + 1 : line.length);
    return line;
}

colex_span colex_take_digits(colex_span *text)
{
    colex_span digits = colex_before(*text, 0);
    while (digits.length < text->length &&
           colex_is_digit((unsigned char)digits.data[digits.length]))
        digits.length++;
    *text = colex_from(*text, digits.length);
    return digits;
}

/* Letters of either case count from 10. Any other byte is a digit in no base. */
static uint32_t digit_value(char byte)
{
    if (colex_is_digit((unsigned char)byte))
        return (uint32_t)(byte - '0');
    if (colex_is_letter((unsigned char)byte))
        return (uint32_t)(colex_upper_case(byte) - 'A' + 10);
    return UINT32_MAX;
}

size_t colex_read_digits(const char *text, size_t most, uint32_t base, uint32_t *value)
{
    *value = 0;
    for (size_t count = 0; count < most; count++) {
        const uint32_t digit = digit_value(text[count]);
        if (digit >= base)
            return count;
        if (*value <= COLEX_LAST_CHAR)
            *value = *value * base + digit;
    }
    return most;
}

bool colex_take_hex(colex_span *text, const char *prefix, size_t least, size_t most,
                    const char *suffix, colex_char *character)
{
    colex_span rest = *text;
    if (!colex_take(&rest, prefix))
        return false;
    colex_char value = 0;
    const size_t count =
        colex_read_digits(rest.data, most < rest.length ? most : rest.length, 16, &value);
    rest = colex_from(rest, count);
    if (count < least || value > COLEX_LAST_CHAR || !colex_take(&rest, suffix))
        return false;
    *character = value;
    *text = rest;
    return true;
}

bool colex_take_x_escape(colex_span *text, colex_char *character)
{
    return colex_take_hex(text, "\\x{", 1, SIZE_MAX, "}", character);
}

bool colex_take_u_escape(colex_span *text, colex_char *character)
{
    return colex_take_hex(text, "\\u{", 1, 6, "}", character);
}

bool colex_take_escape(colex_span *text, colex_char *character)
{
    static const char letters[] = "abtnvfr"; /* the controls from U+0007 on */
    if (text->length < 2 || text->data[0] != '\\')
        return false;
    if (colex_take_u_escape(text, character) || colex_take_hex(text, "\\u", 4, 4, "", character) ||
        colex_take_hex(text, "\\U", 8, 8, "", character) ||
        colex_take_hex(text, "\\x", 2, 2, "", character))
        return true;
    const unsigned char next = (unsigned char)text->data[1];
    if (colex_among((char)next, letters))
        *character = (colex_char)('\a' + (strchr(letters, next) - letters));
    else if (colex_is_printable_ascii(next) && !colex_is_alphanumeric(next))
        *character = next;
    else
        return false;
    *text = colex_from(*text, 2);
    return true;
}

bool colex_take_literal(colex_span *text, colex_char *character)
{
    return colex_take_escape(text, character) || colex_take_char(text, character);
}
