/* Reads quantifiers. In the notation of regex_parse.c:
 *
 *     quantifier = ( "*" | "+" | "?" ) [ "?" ] | count
 *     count      = "{" ( number [ "," [ number ] ] | "," number ) "}" [ "?" ]
 *
 * Blanks may stand anywhere in the braces but within a number. */
#include "regex/quantifiers.h"

enum { MOST_REPETITIONS = 65535 }; /* as in PCRE */

/* Moves `*at` past a number and the blanks around it. Returns whether there was a number; if there
 * was none, `*number` is 0. */
static bool take_number(const char **at, uint32_t *number)
{
    *at += strspn(*at, " \t");
    const size_t digits = colex_read_digits(*at, SIZE_MAX, 10, number);
    *at += digits;
    *at += strspn(*at, " \t");
    return digits > 0;
}

static colex_quantifier read_count(const char *brace)
{
    const char *at = brace + 1;
    colex_repeat_count count = {0};
    const bool has_least = take_number(&at, &count.least);
    bool has_most = false;
    if (*at == ',') {
        at++;
        has_most = take_number(&at, &count.most);
        if (!has_most)
            count.most = COLEX_REPEAT_UNBOUNDED;
    } else {
        count.most = count.least;
    }
    const bool is_count = *at == '}' && (has_least || has_most);
    if (!is_count)
        return (colex_quantifier){0};
    return (colex_quantifier){.text = {brace, (size_t)(at + 1 - brace)}, .count = count};
}

colex_quantifier colex_lexer_next_quantifier(const colex_regex_lexer *lexer)
{
    if (lexer->quoting)
        return (colex_quantifier){0};
    const colex_span sign = {lexer->at, 1};
    switch (*lexer->at) {
    case '*':
        return (colex_quantifier){.text = sign, .count = {0, COLEX_REPEAT_UNBOUNDED}};
    case '+':
        return (colex_quantifier){.text = sign, .count = {1, COLEX_REPEAT_UNBOUNDED}};
    case '?':
        return (colex_quantifier){.text = sign, .count = {0, 1}};
    case '{':
        return read_count(lexer->at);
    default:
        return (colex_quantifier){0};
    }
}

static colex_status check_count(colex_context *context, colex_repeat_count count)
{
    const bool is_bounded = count.most != COLEX_REPEAT_UNBOUNDED;
    if (count.least > MOST_REPETITIONS || (is_bounded && count.most > MOST_REPETITIONS))
        return colex_fail(context, COLEX_LIMIT, "a count may be %d at the most", MOST_REPETITIONS);
    if (count.least > count.most)
        return colex_fail(context, COLEX_INVALID, "the larger count comes first");
    return COLEX_OK;
}

static void warn_of_recent_syntax(colex_context *context, colex_quantifier quantifier)
{
    if (colex_begins(quantifier.text, "{,"))
        colex_notify(context, COLEX_WARNING,
                     "{,%u} is read as {0,%u}; if it is text, as for PCRE2 before 10.43, write \\{",
                     quantifier.count.most, quantifier.count.most);
    else if (colex_has_any(quantifier.text, " \t"))
        colex_notify(context, COLEX_WARNING,
                     "%.*s is read as a count; if it is text, as for PCRE2 before 10.43, write \\{",
                     COLEX_QUOTE(quantifier.text));
}

colex_status colex_lexer_take_quantifier(colex_regex_lexer *lexer, colex_quantifier quantifier)
{
    const char *const start = lexer->at;
    assert(quantifier.text.data == start);
    lexer->at += quantifier.text.length;
    COLEX_TRY(colex_lexer_skip_filler(lexer));
    if (colex_lexer_sees(lexer, "+"))
        return colex_lexer_refuse(lexer, start,
                                  "possessive quantifiers are not supported; drop the last +, "
                                  "or write | if it is a union");
    /* Laziness changes which match is found, but not whether the whole string has one. */
    if (colex_lexer_take(lexer, "?"))
        COLEX_TRY(colex_lexer_skip_filler(lexer));

    const colex_status status = check_count(lexer->context, quantifier.count);
    if (status != COLEX_OK)
        return colex_lexer_locate(lexer, start, status);
    warn_of_recent_syntax(lexer->context, quantifier);
    return COLEX_OK;
}
