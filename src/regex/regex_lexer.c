/* Moves the cursor over literals, quotes and comments, and gives positions to messages. */
#include "regex/regex_lexer.h"

void colex_lexer_release(colex_regex_lexer *lexer)
{
    colex_free(lexer->alphabet.items);
    colex_free(lexer->set.items);
    colex_free(lexer->excluded.items);
}

colex_status colex_lexer_take_literal(colex_regex_lexer *lexer, colex_char *character)
{
    const size_t available = strnlen(lexer->at, COLEX_UTF8_SIZE);
    const size_t length = colex_utf8_decode(lexer->at, available, character);
    if (length == 0)
        return colex_lexer_refuse(lexer, lexer->at, "this is not UTF-8");
    lexer->at += length;
    return COLEX_OK;
}

/* Between \Q and \E a further \Q is text, but an \E without a \Q is skipped. */
void colex_lexer_skip_quotes(colex_regex_lexer *lexer)
{
    while (lexer->at[0] == '\\') {
        const bool begins_quote = lexer->at[1] == 'Q' && !lexer->quoting;
        const bool ends_quote = lexer->at[1] == 'E';
        if (!begins_quote && !ends_quote)
            return;
        lexer->quoting = begins_quote;
        lexer->at += strlen("\\Q");
    }
}

colex_status colex_lexer_skip_filler(colex_regex_lexer *lexer)
{
    for (;;) {
        colex_lexer_skip_quotes(lexer);
        const char *const start = lexer->at;
        const bool is_extended = (lexer->options & COLEX_REGEX_EXTENDED) && !lexer->quoting;
        if (colex_lexer_take(lexer, "(?#")) {
            lexer->at += strcspn(lexer->at, ")");
            if (!colex_lexer_take(lexer, ")"))
                return colex_lexer_refuse(lexer, start, "this comment is never closed");
        } else if (is_extended && *start == '#') {
            lexer->at += strcspn(start, "\n");
        } else if (is_extended) {
            lexer->at += strspn(start, " \t\n\v\f\r");
        }
        if (lexer->at == start)
            return COLEX_OK;
    }
}

colex_status colex_lexer_locate(const colex_regex_lexer *lexer, const char *culprit,
                                colex_status status)
{
    if (status != COLEX_INVALID && status != COLEX_LIMIT)
        return status;
    assert(lexer->text <= culprit && culprit <= lexer->at);
    const colex_span before = {lexer->text, (size_t)(culprit - lexer->text)};
    const size_t position = colex_count_chars(before) + 1;
    return colex_fail_within(lexer->context, "position %zu, at '%.12s'", position, culprit);
}

colex_status colex_lexer_refuse(const colex_regex_lexer *lexer, const char *culprit,
                                const char *fault)
{
    const colex_status status = colex_fail(lexer->context, COLEX_INVALID, "{phrase %s}", fault);
    return colex_lexer_locate(lexer, culprit, status);
}
