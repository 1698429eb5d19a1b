/* Positions, quoting, and the escapes that stand for one character. */
#include "regex/regex_lexer.h"

void colex_lexer_release(colex_regex_lexer *lexer)
{
    colex_free(lexer->alphabet.items);
    colex_free(lexer->set.items);
    colex_free(lexer->spare.items);
}

static bool take(colex_regex_lexer *lexer, const char *text)
{
    const size_t length = strlen(text);
    if (strncmp(lexer->at, text, length) != 0)
        return false;
    lexer->at += length;
    return true;
}

bool colex_lexer_take(colex_regex_lexer *lexer, const char *text)
{
    return !lexer->quoting && take(lexer, text);
}

void colex_lexer_skip_quotes(colex_regex_lexer *lexer)
{
    while (colex_lexer_take(lexer, "\\Q") || take(lexer, "\\E"))
        lexer->quoting = lexer->at[-1] == 'Q';
}

colex_status colex_lexer_locate(const colex_regex_lexer *lexer, const char *place,
                                colex_status status)
{
    if (status != COLEX_INVALID && status != COLEX_LIMIT)
        return status;
    const size_t position =
        1 + colex_count_chars((colex_span){lexer->text, (size_t)(place - lexer->text)});
    return colex_fail_within(lexer->context, "position %zu, at '%.12s'", position, place);
}

colex_status colex_lexer_refuse(const colex_regex_lexer *lexer, const char *place,
                                const char *fault)
{
    return colex_lexer_locate(lexer, place, colex_fail(lexer->context, COLEX_INVALID, "%s", fault));
}

colex_status colex_lexer_take_literal(colex_regex_lexer *lexer, colex_char *character)
{
    const size_t bytes =
        colex_utf8_decode(lexer->at, strnlen(lexer->at, COLEX_UTF8_SIZE), character);
    if (!bytes)
        return colex_lexer_refuse(lexer, lexer->at, "this is not UTF-8");
    lexer->at += bytes;
    return COLEX_OK;
}

/* Consumes up to `most` digits, and returns how many. A value too large stays too large. */
static size_t take_digits(colex_regex_lexer *lexer, uint32_t base, size_t most, colex_char *value)
{
    const size_t count = colex_read_digits(lexer->at, most, base, value);
    lexer->at += count;
    return count;
}

/* Each of these gives the fault, or NULL. */

static const char *take_braced(colex_regex_lexer *lexer, uint32_t base, colex_char *character)
{
    if (!take_digits(lexer, base, SIZE_MAX, character) || !take(lexer, "}"))
        return "digits and a closing brace should follow";
    return *character > COLEX_LAST_CHAR ? "no character lies beyond U+10FFFF" : NULL;
}

static const char back_reference[] = "a back-reference is not regular";

/* PCRE's rule: outside a class, a number is octal only where it can be no group's. */
static const char *take_number(colex_regex_lexer *lexer, bool in_class, colex_char *character)
{
    const char *const begin = lexer->at;
    colex_char group = 0;
    (void)take_digits(lexer, 10, SIZE_MAX, &group);
    lexer->at = begin;
    if (!in_class && *begin != '0' && (group < 10 || *begin >= '8' || group <= lexer->captures))
        return back_reference;
    if (!take_digits(lexer, 8, 3, character)) { /* 8 and 9 stand for themselves */
        *character = (colex_char)*begin;
        lexer->at++;
    }
    return NULL;
}

static const char *take_control(colex_regex_lexer *lexer, colex_char *character)
{
    const colex_char letter = (unsigned char)*lexer->at;
    if (letter < ' ' || letter > '~')
        return "a printable ASCII character should follow";
    *character = (letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter) ^ 0x40;
    lexer->at++;
    return NULL;
}

static const char *take_lettered(colex_regex_lexer *lexer, bool in_class, colex_char *character)
{
    static const char letters[] = "aefnrtb";
    static const char controls[] = "\a\x1B\f\n\r\t\b";
    if (take(lexer, "x{") || take(lexer, "u{") || take(lexer, "N{U+"))
        return take_braced(lexer, 16, character);
    if (take(lexer, "o{"))
        return take_braced(lexer, 8, character);
    const char letter = *lexer->at++;
    if (strchr(letters, letter)) {
        *character = (colex_char)controls[strchr(letters, letter) - letters];
        return NULL;
    }
    if (letter == 'c')
        return take_control(lexer, character);
    if (letter == 'x') {
        (void)take_digits(lexer, 16, 2, character);
        return NULL;
    }
    if (letter == 'u')
        return take_digits(lexer, 16, 4, character) == 4 ? NULL : "4 hex digits should follow";
    if (strchr("pPX", letter))
        return "Unicode properties are not supported; list the characters, as in "
               "[\\x{391}-\\x{3A9}]";
    if (strchr("gk", letter) && !in_class)
        return back_reference;
    return "this escape is not supported; for the letter itself, drop the backslash";
}

colex_status colex_lexer_take_escape(colex_regex_lexer *lexer, bool in_class, colex_char *character)
{
    const char *const place = lexer->at - 1;
    const char next = *lexer->at;
    const char *fault = NULL;
    if (!next)
        fault = "nothing follows the backslash; write \\\\ for the character";
    else if (colex_is_digit((unsigned char)next))
        fault = take_number(lexer, in_class, character);
    else if (colex_is_letter((unsigned char)next))
        fault = take_lettered(lexer, in_class, character);
    else
        return colex_lexer_take_literal(lexer, character);
    return fault ? colex_lexer_refuse(lexer, place, fault) : COLEX_OK;
}
