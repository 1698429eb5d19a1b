#include "regex/quantifiers.h"

#include "regex/thompson.h"

/* With the blanks around it. Returns how many digits it has. */
static size_t take_count(const char **at, uint32_t *count)
{
    *at += strspn(*at, " \t");
    const size_t digits = colex_read_digits(*at, SIZE_MAX, 10, count);
    *at += digits;
    *at += strspn(*at, " \t");
    return digits;
}

size_t colex_quantifier_length(const colex_regex_lexer *lexer, colex_repeat_count *times)
{
    const char *const at = lexer->at;
    *times = (colex_repeat_count){*at == '+', *at == '?' ? 1 : COLEX_NONE};
    if (lexer->quoting || !*at || !strchr("*+?{", *at))
        return 0;
    if (*at != '{')
        return 1;
    const char *end = at + 1;
    const size_t least_digits = take_count(&end, &times->least);
    size_t most_digits = 0;
    times->most = times->least;
    if (*end == ',') {
        end++;
        most_digits = take_count(&end, &times->most);
        if (!most_digits)
            times->most = COLEX_NONE;
    }
    return *end == '}' && least_digits + most_digits > 0 ? (size_t)(end + 1 - at) : 0;
}

colex_status colex_check_count(const colex_regex_lexer *lexer, const char *place,
                               colex_repeat_count times)
{
    if (COLEX_MAX(times.least, times.most == COLEX_NONE ? 0 : times.most) > COLEX_REGEX_MOST_COUNT)
        return colex_fail(lexer->context, COLEX_LIMIT, "a count may be %d at the most",
                          COLEX_REGEX_MOST_COUNT);
    if (times.least > times.most)
        return colex_fail(lexer->context, COLEX_INVALID, "the larger count comes first");
    const colex_span written = {place, strcspn(place, "}") + 1};
    if (colex_begins(written, "{,"))
        colex_notify(lexer->context, COLEX_WARNING,
                     "{,%u} is read as {0,%u}; if it is text, as for PCRE2 before 10.43, write \\{",
                     times.most, times.most);
    else if (colex_has_any(written, " \t"))
        colex_notify(lexer->context, COLEX_WARNING,
                     "%.*s is read as a count; if it is text, as for PCRE2 before 10.43, write \\{",
                     COLEX_QUOTE(written));
    return COLEX_OK;
}
