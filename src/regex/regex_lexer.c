/* Positions, quoting, and the escapes that stand for one character. */
#include "regex/regex_lexer.h"

#include <string.h>

void colex_scan_release(colex_scanner *scanner)
{
    colex_free(scanner->alphabet.items);
    colex_free(scanner->set.items);
    colex_free(scanner->spare.items);
}

static bool take(colex_scanner *scanner, const char *text)
{
    const size_t length = strlen(text);
    if (strncmp(scanner->at, text, length) != 0)
        return false;
    scanner->at += length;
    return true;
}

bool colex_scan_take(colex_scanner *scanner, const char *text)
{
    return !scanner->quoting && take(scanner, text);
}

void colex_scan_quotes(colex_scanner *scanner)
{
    while (colex_scan_take(scanner, "\\Q") || take(scanner, "\\E"))
        scanner->quoting = scanner->at[-1] == 'Q';
}

colex_status colex_scan_locate(const colex_scanner *scanner, const char *place, colex_status status)
{
    if (status != COLEX_INVALID && status != COLEX_LIMIT)
        return status;
    size_t position = 1;
    for (const char *at = scanner->text; at < place; at++)
        position += (*at & 0xC0) != 0x80;
    return colex_fail_within(scanner->context, "position %zu, at '%.12s'", position, place);
}

colex_status colex_scan_refuse(const colex_scanner *scanner, const char *place, const char *fault)
{
    return colex_scan_locate(scanner, place,
                             colex_fail(scanner->context, COLEX_INVALID, "%s", fault));
}

colex_status colex_scan_literal(colex_scanner *scanner, colex_char *character)
{
    const size_t bytes =
        colex_utf8_decode(scanner->at, strnlen(scanner->at, COLEX_UTF8_SIZE), character);
    if (!bytes)
        return colex_scan_refuse(scanner, scanner->at, "this is not UTF-8");
    scanner->at += bytes;
    return COLEX_OK;
}

/* Consumes up to `most` digits, and returns how many. A value too large stays too large. */
static size_t take_digits(colex_scanner *scanner, uint32_t base, size_t most, colex_char *value)
{
    static const char digits[] = "0123456789abcdef0123456789ABCDEF";
    size_t count = 0;
    for (*value = 0; count < most; count++, scanner->at++) {
        const char *const digit = memchr(digits, *scanner->at, sizeof digits - 1);
        if (!digit || (uint32_t)(digit - digits) % 16 >= base)
            break;
        if (*value <= COLEX_LAST_CHAR)
            *value = *value * base + (uint32_t)(digit - digits) % 16;
    }
    return count;
}

/* Each of these gives the fault, or NULL. */

static const char *take_braced(colex_scanner *scanner, uint32_t base, colex_char *character)
{
    if (!take_digits(scanner, base, SIZE_MAX, character) || !take(scanner, "}"))
        return "digits and a closing brace should follow";
    return *character > COLEX_LAST_CHAR ? "no character lies beyond U+10FFFF" : NULL;
}

static const char back_reference[] = "a back-reference is not regular";

/* PCRE's rule: outside a class, a number is octal only where it can be no group's. */
static const char *take_number(colex_scanner *scanner, bool in_class, colex_char *character)
{
    const char *const begin = scanner->at;
    colex_char group = 0;
    (void)take_digits(scanner, 10, SIZE_MAX, &group);
    scanner->at = begin;
    if (!in_class && *begin != '0' && (group < 10 || *begin >= '8' || group <= scanner->captures))
        return back_reference;
    if (!take_digits(scanner, 8, 3, character))
        *character = (colex_char)*scanner->at++;
    return NULL;
}

static const char *take_control(colex_scanner *scanner, colex_char *character)
{
    const colex_char letter = (unsigned char)*scanner->at;
    if (letter < ' ' || letter > '~')
        return "a printable ASCII character should follow";
    *character = (letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter) ^ 0x40;
    scanner->at++;
    return NULL;
}

static const char *take_lettered(colex_scanner *scanner, bool in_class, colex_char *character)
{
    static const char letters[] = "aefnrtb";
    static const char controls[] = "\a\x1B\f\n\r\t\b";
    if (take(scanner, "x{") || take(scanner, "u{") || take(scanner, "N{U+"))
        return take_braced(scanner, 16, character);
    if (take(scanner, "o{"))
        return take_braced(scanner, 8, character);
    const char letter = *scanner->at++;
    if (strchr(letters, letter)) {
        *character = (colex_char)controls[strchr(letters, letter) - letters];
        return NULL;
    }
    if (letter == 'c')
        return take_control(scanner, character);
    if (letter == 'x') {
        (void)take_digits(scanner, 16, 2, character);
        return NULL;
    }
    if (letter == 'u')
        return take_digits(scanner, 16, 4, character) == 4 ? NULL : "4 hex digits should follow";
    if (strchr("pPX", letter))
        return "Unicode properties are not supported; list the characters, as in "
               "[\\x{391}-\\x{3A9}]";
    if (strchr("gk", letter) && !in_class)
        return back_reference;
    return "this escape is not supported; for the letter itself, drop the backslash";
}

colex_status colex_scan_escape(colex_scanner *scanner, bool in_class, colex_char *character)
{
    const char *const place = scanner->at - 1;
    const char next = *scanner->at;
    const char *fault = NULL;
    if (!next)
        fault = "nothing follows the backslash; write \\\\ for the character";
    else if (next >= '0' && next <= '9')
        fault = take_number(scanner, in_class, character);
    else if ((next | 0x20) >= 'a' && (next | 0x20) <= 'z')
        fault = take_lettered(scanner, in_class, character);
    else
        return colex_scan_literal(scanner, character);
    return fault ? colex_scan_refuse(scanner, place, fault) : COLEX_OK;
}
