#include "formats/text/mata_tokens.h"

/* A backslash at the end of a line, other than a comment, joins it to the next with a space. */
static colex_status join_lines(colex_input *input, colex_mata_line *line)
{
    line->number = colex_input_line(input);
    line->text.count = 0;
    bool continued = true;
    while (continued) {
        colex_span part;
        const colex_status status = colex_input_read_line(input, &part);
        if (status == COLEX_END && line->text.count)
            return colex_input_fail(input, line->number,
                                    "the last line ends in a backslash; is the file cut short?");
        COLEX_TRY(status);
        continued = colex_ends(part, "\\") && !colex_begins(colex_skip(part, " \t"), "#");
        COLEX_TRY(colex_text_append(colex_input_context(input), &line->text, part));
        if (continued)
            line->text.items[line->text.count - 1] = ' ';
    }
    return COLEX_OK;
}

/* Takes a quoted string whose text begins at `at`, and removes its escapes in place. Returns what
 * follows the closing quote, or NULL if none comes. */
static char *take_quoted(char *at, colex_span *text)
{
    char *kept = at;
    text->data = at;
    for (; *at && *at != '"'; at++) {
        if (at[0] == '\\' && colex_among(at[1], "\\\""))
            at++;
        *kept = *at;
        kept++;
    }
    text->length = (size_t)(kept - text->data);
    return *at ? at + 1 : NULL;
}

static bool ends_word(char byte)
{
    if (colex_is_alphanumeric((unsigned char)byte)) /* the usual case, and a quicker test */
        return false;
    return byte == '\0' || colex_among(byte, " \t#\"" COLEX_MATA_OPERATORS);
}

/* Takes an operator, which is one byte, or else a word. Returns what follows it. */
static char *take_unquoted(char *at, colex_span *text)
{
    char *end = at + 1;
    const bool is_operator = ends_word(*at);
    if (!is_operator)
        while (!ends_word(*end))
            end++;
    *text = (colex_span){at, (size_t)(end - at)};
    return end;
}

static colex_status split_tokens(colex_input *input, colex_mata_line *line)
{
    colex_context *const context = colex_input_context(input);
    char *at = line->text.items;
    while (*at && *at != '#') {
        if (*at == ' ' || *at == '\t') {
            at++;
            continue;
        }
        colex_mata_token token = {.quoted = *at == '"'};
        if (token.quoted)
            at = take_quoted(at + 1, &token.text);
        else
            at = take_unquoted(at, &token.text);
        if (!at)
            return colex_input_fail(input, line->number, "a quoted string is not closed");
        COLEX_TRY(COLEX_PUSH(context, line->tokens, token));
    }
    return COLEX_OK;
}

colex_status colex_mata_line_read(colex_input *input, colex_mata_line *line)
{
    line->tokens.count = 0;
    while (!line->tokens.count) {
        COLEX_TRY(join_lines(input, line));
        COLEX_TRY(split_tokens(input, line));
    }
    return COLEX_OK;
}

void colex_mata_line_release(colex_mata_line *line)
{
    colex_free(line->tokens.items);
    colex_free(line->text.items);
}
