/* Reads the escapes that stand for one character. In the notation of regex_parse.c:
 *
 *     character = "\" escape | any other character
 *     escape    = "a" | "b" | "e" | "f" | "n" | "r" | "t"
 *               | "c" printable ASCII
 *               | "x" up to 2 hex digits | "u" 4 hex digits | 1 to 3 octal digits | "8" | "9"
 *               | ( "x{" | "u{" | "N{U+" ) hex digits "}" | "o{" octal digits "}"
 *               | any character but a letter or a digit of ASCII
 *
 * The functions that return a string give NULL for success, and otherwise the fault. */
#include "regex/regex_escapes.h"

enum { OCTAL = 8, DECIMAL = 10, HEXADECIMAL = 16 };

/* Consumes up to `most` digits, and returns how many. A value that is too large for a character
 * does not wrap around. */
static size_t take_digits(colex_regex_lexer *lexer, uint32_t base, size_t most, colex_char *value)
{
    const size_t count = colex_read_digits(lexer->at, most, base, value);
    lexer->at += count;
    return count;
}

/* Consumes what follows an opening brace. */
static const char *take_braced_number(colex_regex_lexer *lexer, uint32_t base,
                                      colex_char *character)
{
    const size_t digits = take_digits(lexer, base, SIZE_MAX, character);
    if (digits == 0 || *lexer->at != '}')
        return "digits and a closing brace should follow";
    lexer->at++;
    return *character > COLEX_LAST_CHAR ? "no character lies beyond U+10FFFF" : NULL;
}

/* Whether the digits that come next refer to a group. By PCRE's rule they are octal only if they
 * begin with 0, or if there are several and no group so far has their number. */
static bool is_back_reference(const colex_regex_lexer *lexer)
{
    const char first_digit = *lexer->at;
    if (first_digit == '0')
        return false;
    uint32_t group = 0;
    const size_t digits = colex_read_digits(lexer->at, SIZE_MAX, DECIMAL, &group);
    return digits == 1 || first_digit >= '8' || group <= lexer->captures;
}

static const char *take_digit_escape(colex_regex_lexer *lexer, bool in_brackets,
                                     colex_char *character)
{
    if (!in_brackets && is_back_reference(lexer))
        return COLEX_REGEX_BACK_REFERENCE;
    const size_t digits = take_digits(lexer, OCTAL, 3, character);
    if (digits == 0) {
        *character = (colex_char)*lexer->at; /* 8 and 9 stand for themselves */
        lexer->at++;
    }
    return NULL;
}

/* Consumes what follows \c. */
static const char *take_control(colex_regex_lexer *lexer, colex_char *character)
{
    enum { CONTROL_BIT = 0x40 }; /* in which ASCII's A and control-A differ */
    if (!colex_is_printable_ascii((unsigned char)*lexer->at))
        return "a printable ASCII character should follow";
    *character = (colex_char)colex_upper_case(*lexer->at) ^ CONTROL_BIT;
    lexer->at++;
    return NULL;
}

/* The control character that an escape such as \n stands for, or COLEX_NONE. \b gets here only from
 * a bracket class, since elsewhere it is an anchor. */
static colex_char control_named(char letter)
{
    static const struct {
        char letter;
        colex_char character;
    } controls[] = {{'a', '\a'}, {'b', '\b'}, {'e', '\x1B'}, {'f', '\f'},
                    {'n', '\n'}, {'r', '\r'}, {'t', '\t'}};
    for (size_t i = 0; i < COLEX_COUNT(controls); i++)
        if (controls[i].letter == letter)
            return controls[i].character;
    return COLEX_NONE;
}

static const char *take_letter_escape(colex_regex_lexer *lexer, bool in_brackets,
                                      colex_char *character)
{
    static const struct {
        const char *opening;
        uint32_t base;
    } braced[] = {{"x{", HEXADECIMAL}, {"u{", HEXADECIMAL}, {"N{U+", HEXADECIMAL}, {"o{", OCTAL}};
    for (size_t i = 0; i < COLEX_COUNT(braced); i++)
        if (colex_lexer_take(lexer, braced[i].opening))
            return take_braced_number(lexer, braced[i].base, character);

    const char letter = *lexer->at;
    lexer->at++;
    if (letter == 'c')
        return take_control(lexer, character);
    if (letter == 'x') {
        (void)take_digits(lexer, HEXADECIMAL, 2, character); /* with no digit it is NUL */
        return NULL;
    }
    if (letter == 'u') {
        const size_t digits = take_digits(lexer, HEXADECIMAL, 4, character);
        return digits == 4 ? NULL : "4 hex digits should follow";
    }
    if (colex_among(letter, "pPX"))
        return "Unicode properties are not supported; list the characters, as in "
               "[\\x{391}-\\x{3A9}]";
    if (colex_among(letter, "gk") && !in_brackets)
        return COLEX_REGEX_BACK_REFERENCE;
    *character = control_named(letter);
    if (*character == COLEX_NONE)
        return "this escape is not supported; for the letter itself, drop the backslash";
    return NULL;
}

colex_status colex_lexer_take_character(colex_regex_lexer *lexer, bool in_brackets,
                                        colex_char *character)
{
    const char *const start = lexer->at;
    if (!colex_lexer_take(lexer, "\\"))
        return colex_lexer_take_literal(lexer, character);

    const colex_char escaped = (unsigned char)*lexer->at;
    const char *fault = NULL;
    if (escaped == '\0')
        fault = "nothing follows the backslash; write \\\\ for the character";
    else if (colex_is_digit(escaped))
        fault = take_digit_escape(lexer, in_brackets, character);
    else if (colex_is_letter(escaped))
        fault = take_letter_escape(lexer, in_brackets, character);
    else
        return colex_lexer_take_literal(lexer, character);
    return fault ? colex_lexer_refuse(lexer, start, fault) : COLEX_OK;
}
