/* Cuts the text of a graph into tokens, a line at a time. Only comments and strings go on beyond
 * the end of a line.
 *
 * libcgraph has a lexer of its own, but that one guesses at some mistakes, such as the id 1a, and
 * cannot take long tokens. So the mistakes are refused here, and every string, whether quoted, HTML
 * or joined with "+", is handed on as one quoted string, which the source can break up. */
#include "formats/dot/read/tokens/dot_lexer.h"

/* Both count as blanks before a token, and the first also ends a name. They come from pasting and
 * from joining files, and libcgraph would take them for letters. */
#define NO_BREAK_SPACE "\u00A0"
#define BYTE_ORDER_MARK "\uFEFF"

void colex_dot_lexer_next_line(colex_dot_lexer *lexer, colex_dot_source *source)
{
    lexer->rest = colex_span_of("");
    if (lexer->ended)
        return;
    const size_t number = colex_input_line(lexer->input);
    colex_span line = {0};
    const colex_status status = colex_input_read_line(lexer->input, &line);
    if (status == COLEX_OK) {
        lexer->rest = line;
        lexer->line = number;
        return;
    }
    lexer->ended = true;
    if (status != COLEX_END) {
        source->status = status;
        source->text.count = 0;
    }
}

/* ---- Blanks and comments ---- */

static void skip_block_comment(colex_dot_lexer *lexer, colex_dot_source *source)
{
    const size_t first_line = lexer->line;
    colex_dot_lexer_advance(lexer, strlen("/*"));
    for (;;) {
        const char *const end = memmem(lexer->rest.data, lexer->rest.length, "*/", strlen("*/"));
        if (end) {
            colex_dot_lexer_advance(lexer, (size_t)(end - lexer->rest.data) + strlen("*/"));
            return;
        }
        colex_dot_lexer_next_line(lexer, source);
        if (lexer->ended) {
            colex_source_fail(source, first_line, "this comment is never closed; end it with */");
            return;
        }
    }
}

/* The same bytes as isspace() in the C locale. */
static bool is_ascii_blank(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

void colex_dot_lexer_skip_on_line(colex_dot_lexer *lexer, colex_dot_source *source)
{
    while (lexer->rest.length > 0) {
        const colex_span rest = lexer->rest;
        if (is_ascii_blank(rest.data[0]))
            colex_dot_lexer_advance(lexer, 1);
        else if (colex_begins(rest, "#") || colex_begins(rest, "//"))
            colex_dot_lexer_advance(lexer, rest.length);
        else if (colex_begins(rest, "/*"))
            skip_block_comment(lexer, source);
        else if (colex_begins(rest, NO_BREAK_SPACE))
            colex_dot_lexer_advance(lexer, strlen(NO_BREAK_SPACE));
        else if (colex_begins(rest, BYTE_ORDER_MARK))
            colex_dot_lexer_advance(lexer, strlen(BYTE_ORDER_MARK));
        else
            return;
    }
}

void colex_dot_lexer_skip_to_token(colex_dot_lexer *lexer, colex_dot_source *source)
{
    colex_dot_lexer_skip_on_line(lexer, source);
    while (!colex_dot_lexer_at_token(lexer) && !lexer->ended) {
        colex_dot_lexer_next_line(lexer, source);
        colex_dot_lexer_skip_on_line(lexer, source);
    }
}

/* ---- Strings ---- */

static bool at_string(const colex_dot_lexer *lexer)
{
    return colex_begins(lexer->rest, "\"") || colex_begins(lexer->rest, "<");
}

/* Moves past "...", and puts what is between the quotes into the source's open string. */
static void copy_quoted(colex_dot_lexer *lexer, colex_dot_source *source)
{
    const size_t first_line = lexer->line;
    colex_dot_lexer_advance(lexer, strlen("\""));
    while (!colex_begins(lexer->rest, "\"")) {
        const bool at_line_end = lexer->rest.length == 0;
        const bool at_escaped_line_end = colex_span_is(lexer->rest, "\\"); /* it leaves nothing */
        if (at_line_end || at_escaped_line_end) {
            if (at_line_end)
                colex_source_extend_string(source, colex_span_of("\n"));
            colex_dot_lexer_next_line(lexer, source);
            if (lexer->ended) {
                colex_source_fail(source, first_line,
                                  "a string is never closed; look here and above for a "
                                  "missing quote");
                return;
            }
            continue;
        }
        const bool at_escape = colex_begins(lexer->rest, "\\");
        const size_t length = at_escape ? 2 : colex_until(lexer->rest, "\"\\").length;
        const colex_span bytes = colex_take_bytes(&lexer->rest, length);
        colex_source_extend_string(source, bytes);
    }
    colex_dot_lexer_advance(lexer, strlen("\""));
    colex_source_close_string(source);
}

/* Takes the next byte or two of an HTML string that is an id, and gives their form in a quoted
 * string. To DOT, <a"b> and "a\"b" are the same id, so entities are avoided where possible. */
static colex_span take_html_id_bytes(colex_dot_lexer *lexer)
{
    const colex_span rest = lexer->rest;
    /* In a quoted string a backslash needs a byte after it. That cannot be a quote, which it would
     * escape, and the caller has to see each angle bracket. */
    const bool is_backslash_pair =
        rest.data[0] == '\\' && rest.length > 1 && !colex_among(rest.data[1], "\"<>");
    if (is_backslash_pair)
        return colex_take_bytes(&lexer->rest, 2);
    const colex_span byte = colex_take_bytes(&lexer->rest, 1);
    if (byte.data[0] == '"')
        return colex_span_of("\\\"");
    return colex_html_byte(byte);
}

static colex_span take_html_value_byte(colex_dot_lexer *lexer)
{
    const colex_span byte = colex_take_bytes(&lexer->rest, 1);
    return colex_html_byte(byte);
}

/* Moves past <...>, and puts what is between the outer brackets into the source's open string. */
static void copy_html(colex_dot_lexer *lexer, colex_dot_source *source, bool is_value)
{
    const size_t first_line = lexer->line;
    colex_dot_lexer_advance(lexer, strlen("<"));
    size_t open_tags = 0;
    while (open_tags > 0 || !colex_begins(lexer->rest, ">")) {
        if (lexer->rest.length == 0) {
            colex_dot_lexer_next_line(lexer, source);
            if (lexer->ended) {
                colex_source_fail(source, first_line,
                                  "this '<' opens an HTML string that is never closed");
                return;
            }
            colex_source_extend_string(source, colex_span_of("\n"));
            continue;
        }
        if (lexer->rest.data[0] == '<')
            open_tags++;
        else if (lexer->rest.data[0] == '>')
            open_tags--;
        colex_span bytes = {0};
        if (is_value)
            bytes = take_html_value_byte(lexer);
        else
            bytes = take_html_id_bytes(lexer);
        colex_source_extend_string(source, bytes);
    }
    colex_dot_lexer_advance(lexer, strlen(">"));
    colex_source_close_string(source);
}

/* Scans a string, and all that are joined to it, as in "a" + <b>. libcgraph would join them too,
 * but in quadratic time. The first of them decides whether the whole is HTML. */
static void scan_string(colex_dot_lexer *lexer, colex_dot_source *source)
{
    const bool is_html_value =
        source->nesting.previous == COLEX_TOKEN_EQUALS && colex_begins(lexer->rest, "<");
    colex_source_open_string(source, lexer->line);
    if (is_html_value)
        colex_source_extend_string(source, colex_span_of(COLEX_HTML_MARK));
    for (;;) {
        if (colex_begins(lexer->rest, "<"))
            copy_html(lexer, source, is_html_value);
        else
            copy_quoted(lexer, source);

        colex_dot_lexer_skip_to_token(lexer, source);
        if (!colex_begins(lexer->rest, "+"))
            return;
        colex_dot_lexer_advance(lexer, strlen("+"));
        colex_dot_lexer_skip_to_token(lexer, source);
        if (!at_string(lexer)) {
            colex_source_fail(source, lexer->line, "a quoted string must follow '+'");
            return;
        }
        colex_source_reopen_string(source);
    }
}

/* ---- Names and numbers ---- */

static bool begins_with_name_byte(colex_span text)
{
    return text.length > 0 && colex_is_dot_name_byte(text.data[0]) &&
           !colex_begins(text, NO_BREAK_SPACE);
}

colex_span colex_dot_lexer_peek_name(const colex_dot_lexer *lexer)
{
    colex_span after = lexer->rest;
    while (begins_with_name_byte(after))
        after = colex_from(after, 1);
    return colex_before(lexer->rest, lexer->rest.length - after.length);
}

static void scan_name(colex_dot_lexer *lexer, colex_dot_source *source)
{
    const colex_span name = colex_dot_lexer_peek_name(lexer);
    assert(name.length > 0); /* a no-break space was skipped as a blank */
    colex_dot_lexer_advance(lexer, name.length);
    if (colex_begins(name, "“") || colex_begins(name, "”"))
        colex_source_fail(source, lexer->line, "DOT has no curly quotes; use straight ones");

    const bool is_first_token = source->nesting.previous == COLEX_TOKEN_NONE;
    if (is_first_token && colex_is_one_of(name, "strict")) {
        /* The keyword is kept from libcgraph, which would merge parallel edges. */
        source->strict = true;
        source->line = lexer->line;
        return;
    }
    /* The test of the length only saves time. */
    const bool is_subgraph = name.length == strlen("subgraph") && colex_is_one_of(name, "subgraph");
    const colex_token token = is_subgraph ? COLEX_TOKEN_SUBGRAPH : COLEX_TOKEN_ID;
    colex_source_add_token(source, token, name, lexer->line);
}

/* The length of the number that a text begins with, such as 7, -1.5, 2. or .5; or else 0. */
static size_t number_length(colex_span text)
{
    const char first = text.data[0];
    if (first != '-' && first != '.' && !colex_is_digit((unsigned char)first))
        return 0;
    colex_span rest = text;
    (void)colex_take(&rest, "-");
    const colex_span whole = colex_take_digits(&rest);
    colex_span fraction = {0};
    if (colex_take(&rest, "."))
        fraction = colex_take_digits(&rest);
    const bool has_digits = whole.length > 0 || fraction.length > 0;
    return has_digits ? text.length - rest.length : 0;
}

/* Scans a number of this length. It is refused if more clings to it, as in 1a or 1.2.3, which
 * libcgraph would split into two ids. */
static void scan_number(colex_dot_lexer *lexer, colex_dot_source *source, size_t length)
{
    colex_span after = colex_from(lexer->rest, length);
    while (begins_with_name_byte(after) || colex_begins(after, "."))
        after = colex_from(after, 1);
    const colex_span text = colex_take_bytes(&lexer->rest, lexer->rest.length - after.length);
    if (text.length > length)
        colex_source_fail(source, lexer->line,
                          "'%.*s' is neither a number nor a name; put it in double quotes",
                          COLEX_QUOTE(text));
    colex_source_add_token(source, COLEX_TOKEN_ID, text, lexer->line);
}

/* ---- Any token ---- */

/* The token that a byte is by itself, or COLEX_TOKEN_NONE. */
static colex_token punctuation_token(char byte)
{
    switch (byte) {
    case '{':
        return COLEX_TOKEN_OPEN_BRACE;
    case '}':
        return COLEX_TOKEN_CLOSE_BRACE;
    case '[':
        return COLEX_TOKEN_OPEN_BRACKET;
    case ']':
        return COLEX_TOKEN_CLOSE_BRACKET;
    case '=':
        return COLEX_TOKEN_EQUALS;
    case ':':
        return COLEX_TOKEN_COLON;
    case ',':
        return COLEX_TOKEN_COMMA;
    case ';':
        return COLEX_TOKEN_SEMICOLON;
    default:
        return COLEX_TOKEN_NONE;
    }
}

static void scan_punctuation(colex_dot_lexer *lexer, colex_dot_source *source, colex_token token,
                             size_t length)
{
    const colex_span text = colex_take_bytes(&lexer->rest, length);
    colex_source_add_token(source, token, text, lexer->line);
}

void colex_dot_lexer_scan_token(colex_dot_lexer *lexer, colex_dot_source *source)
{
    assert(colex_dot_lexer_at_token(lexer));
    const char first = lexer->rest.data[0];
    const colex_token punctuation = punctuation_token(first);
    const size_t number_bytes = number_length(lexer->rest);
    if (punctuation != COLEX_TOKEN_NONE) {
        scan_punctuation(lexer, source, punctuation, 1);
    } else if (number_bytes > 0) {
        scan_number(lexer, source, number_bytes);
    } else if (colex_is_dot_name_byte(first)) {
        scan_name(lexer, source);
    } else if (colex_begins(lexer->rest, "->") || colex_begins(lexer->rest, "--")) {
        scan_punctuation(lexer, source, COLEX_TOKEN_ARROW, strlen("->"));
    } else if (at_string(lexer)) {
        scan_string(lexer, source);
    } else {
        colex_dot_lexer_advance(lexer, 1);
        colex_source_fail(source, lexer->line,
                          "a stray '%c'; put a name or label that has one in double quotes", first);
    }
}

void colex_dot_scan_text(colex_dot_source *source, colex_span text, size_t line)
{
    /* A lexer that has ended never asks its input for a line, and so needs none. */
    colex_dot_lexer lexer = {.rest = text, .line = line, .ended = true};
    colex_dot_lexer_skip_to_token(&lexer, source);
    while (colex_dot_lexer_at_token(&lexer)) {
        colex_dot_lexer_scan_token(&lexer, source);
        colex_dot_lexer_skip_to_token(&lexer, source);
    }
}
