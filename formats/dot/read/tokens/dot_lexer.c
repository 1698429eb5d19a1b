#include "formats/dot/read/tokens/dot_lexer.h"

enum { SECONDS_TO_GO_ON = 3 };

static bool is_name_byte(char byte)
{
    return byte == '_' || (unsigned char)byte > 0x7F || colex_is_alphanumeric((unsigned char)byte);
}

static size_t name_length(colex_span text)
{
    size_t length = 0;
    while (length < text.length && is_name_byte(text.data[length]))
        length++;
    return length;
}

static colex_span after(colex_span text, const char *end)
{
    const char *const found = memmem(text.data, text.length, end, strlen(end));
    return colex_from(text, found ? (size_t)(found - text.data) + strlen(end) : text.length);
}

/* Comments of C and C++ occur in no other format, so a head that is one of those counts. */
bool colex_dot_recognise(colex_span head)
{
    for (;;) {
        head = colex_skip(head, COLEX_BLANKS);
        if (colex_begins(head, "/*") || colex_begins(head, "//"))
            return true;
        if (!colex_begins(head, "#"))
            return colex_is_one_of(colex_before(head, name_length(head)), "strict digraph graph");
        head = after(head, "\n");
    }
}

static bool next_line(colex_dot_lexer *lexer, colex_dot_source *source)
{
    colex_span line = {0};
    const size_t number = lexer->ended ? 0 : colex_input_line(lexer->input);
    const colex_status status =
        lexer->ended ? COLEX_END : colex_input_read_line(lexer->input, &line);
    lexer->ended = status != COLEX_OK;
    lexer->rest = lexer->ended ? colex_span_of("") : line;
    lexer->line = lexer->ended ? lexer->line : number;
    if (status != COLEX_OK && status != COLEX_END) {
        source->status = status;
        source->text.count = 0;
    }
    return !lexer->ended;
}

static colex_span consume(colex_dot_lexer *lexer, size_t bytes)
{
    const colex_span taken = colex_before(lexer->rest, bytes);
    lexer->rest = colex_from(lexer->rest, bytes);
    return taken;
}

static void skip_block_comment(colex_dot_lexer *lexer, colex_dot_source *source)
{
    const size_t line = lexer->line;
    while (!colex_contains(lexer->rest, "*/"))
        if (!next_line(lexer, source)) {
            colex_source_fail(source, line, "this comment is never closed; end it with */");
            return;
        }
    lexer->rest = after(lexer->rest, "*/");
}

/* Moves past blanks and comments, and says whether a token follows on the line where they end. */
static bool find_token_on_line(colex_dot_lexer *lexer, colex_dot_source *source)
{
    for (;;) {
        const unsigned char first = lexer->rest.length ? (unsigned char)*lexer->rest.data : '#';
        if (first == '#' || (first == '/' && colex_begins(lexer->rest, "//"))) {
            lexer->rest = colex_span_of("");
            return false;
        }
        if (first == ' ' || (first >= '\t' && first <= '\r')) {
            (void)consume(lexer, 1);
        } else if (first == '/' && colex_take(&lexer->rest, "/*")) {
            skip_block_comment(lexer, source);
        } else if (first < 0x80 ||
                   !(colex_take(&lexer->rest, "\u00A0") || colex_take(&lexer->rest, "\uFEFF"))) {
            return true; /* libcgraph would take a pasted no-break space for part of a name */
        }
    }
}

/* False at the stream's end. */
static bool find_token(colex_dot_lexer *lexer, colex_dot_source *source)
{
    while (!find_token_on_line(lexer, source))
        if (!next_line(lexer, source))
            return false;
    return true;
}

/* From after the opening quote to after the closing one. */
static void copy_quoted(colex_dot_lexer *lexer, colex_dot_source *source)
{
    const size_t line = lexer->line;
    while (!colex_take(&lexer->rest, "\"")) {
        const colex_span rest = lexer->rest;
        if (!rest.length || colex_span_is(rest, "\\")) {
            colex_source_add(source, colex_span_of(rest.length ? "" : "\n"));
            if (next_line(lexer, source))
                continue;
            colex_source_fail(source, line,
                              "a string is never closed; look here and above for a "
                              "missing quote");
            return;
        }
        const size_t plain = colex_until(rest, "\"\\").length;
        colex_source_add(source, consume(lexer, plain ? plain : 2));
    }
    colex_source_close_string(source);
}

/* As a name, <a"b> is the same as "a\"b". No quoted string ends in one backslash. */
static colex_span take_html_name_byte(colex_dot_lexer *lexer, colex_span byte)
{
    if (byte.data[0] == '"')
        return colex_span_of("\\\"");
    if (byte.data[0] != '\\' || !lexer->rest.length || colex_among(lexer->rest.data[0], "\"<>"))
        return colex_html_byte(byte);
    return (colex_span){byte.data, byte.length + consume(lexer, 1).length};
}

/* From after the "<" to after its ">". It goes on as a quoted string, since only those can be
 * broken into short tokens. */
static void copy_html(colex_dot_lexer *lexer, colex_dot_source *source, bool is_value)
{
    const size_t line = lexer->line;
    for (size_t depth = 1; depth;) {
        if (lexer->rest.length) {
            const colex_span byte = consume(lexer, 1);
            depth = depth + (byte.data[0] == '<') - (byte.data[0] == '>');
            if (depth)
                colex_source_add(source, is_value ? colex_html_byte(byte)
                                                  : take_html_name_byte(lexer, byte));
        } else if (next_line(lexer, source)) {
            colex_source_add(source, colex_span_of("\n"));
        } else {
            colex_source_fail(source, line, "this '<' opens an HTML string that is never closed");
            return;
        }
    }
    colex_source_close_string(source);
}

/* libcgraph would join "a" + <b> too, but in quadratic time. */
static void scan_string(colex_dot_lexer *lexer, colex_dot_source *source)
{
    const bool html_value = source->nesting.previous == '=' && lexer->rest.data[0] == '<';
    colex_source_open_string(source, lexer->line);
    colex_source_add(source, colex_span_of(html_value ? COLEX_HTML_MARK : ""));
    for (;;) {
        if (consume(lexer, 1).data[0] == '<')
            copy_html(lexer, source, html_value);
        else
            copy_quoted(lexer, source);
        if (!find_token(lexer, source) || !colex_take(&lexer->rest, "+"))
            return;
        if (!find_token(lexer, source) || !colex_among(lexer->rest.data[0], "\"<")) {
            colex_source_fail(source, lexer->line, "a quoted string must follow '+'");
            return;
        }
        colex_source_reopen_string(source);
    }
}

static size_t number_length(colex_span text)
{
    colex_span rest = text;
    (void)colex_take(&rest, "-");
    size_t digits = colex_take_digits(&rest).length;
    if (colex_take(&rest, "."))
        digits += colex_take_digits(&rest).length;
    return digits ? text.length - rest.length : 0;
}

/* libcgraph would split 1a into two names. */
static void scan_number(colex_dot_lexer *lexer, colex_dot_source *source, size_t length)
{
    size_t end = length;
    while (end < lexer->rest.length && !colex_begins(colex_from(lexer->rest, end), "\u00A0") &&
           (is_name_byte(lexer->rest.data[end]) || lexer->rest.data[end] == '.'))
        end++;
    const colex_span text = consume(lexer, end);
    if (end > length)
        colex_source_fail(source, lexer->line,
                          "'%.*s' is neither a number nor a name; put it in double quotes",
                          COLEX_QUOTE(text));
    colex_source_token(source, COLEX_TOKEN_NAME, text, lexer->line);
}

static colex_span next_name(const colex_dot_lexer *lexer)
{
    colex_span name = colex_before(lexer->rest, 0);
    while (name.length < lexer->rest.length && is_name_byte(name.data[name.length]) &&
           (name.data[name.length] != '\xC2' ||
            !colex_begins(colex_from(lexer->rest, name.length), "\u00A0")))
        name.length++;
    return name;
}

static void scan_name(colex_dot_lexer *lexer, colex_dot_source *source)
{
    const colex_span name = consume(lexer, next_name(lexer).length);
    if (colex_begins(name, "“") || colex_begins(name, "”"))
        colex_source_fail(source, lexer->line, "DOT has no curly quotes; use straight ones");
    if (!source->nesting.previous && colex_is_one_of(name, "strict")) {
        source->strict = true;
        source->line = lexer->line;
        return;
    }
    const bool subgraph = name.length == strlen("subgraph") && colex_is_one_of(name, "subgraph");
    colex_source_token(source, subgraph ? COLEX_TOKEN_SUBGRAPH : COLEX_TOKEN_NAME, name,
                       lexer->line);
}

static void scan_token(colex_dot_lexer *lexer, colex_dot_source *source)
{
    const char first = lexer->rest.data[0];
    const size_t number = first <= '9' && first >= '-' ? number_length(lexer->rest) : 0;
    if (number)
        scan_number(lexer, source, number);
    else if (is_name_byte(first))
        scan_name(lexer, source);
    else if (colex_among(first, "[]=;,{}:"))
        colex_source_token(source, first, consume(lexer, 1), lexer->line);
    else if (colex_begins(lexer->rest, "->") || colex_begins(lexer->rest, "--"))
        colex_source_token(source, COLEX_TOKEN_ARROW, consume(lexer, 2), lexer->line);
    else if (colex_among(first, "\"<"))
        scan_string(lexer, source);
    else
        colex_source_fail(source, lexer->line,
                          "a stray '%c'; put a name or label that has one in double quotes",
                          consume(lexer, 1).data[0]);
}

/* "graph" also begins a statement, so inside braces or before a '[' it tells nothing. */
static bool at_header(const colex_dot_lexer *lexer, const colex_dot_source *source)
{
    const colex_span name = next_name(lexer);
    if (name.length < strlen("graph") || name.length > strlen("digraph"))
        return false;
    const colex_span rest = colex_from(lexer->rest, name.length);
    const bool statement =
        source->nesting.depth || colex_begins(colex_skip(rest, COLEX_BLANKS), "[");
    return colex_is_one_of(name, statement ? "strict digraph" : "strict digraph graph");
}

/* Moves past one token of what stands between graphs, and returns its first byte. All such text is
 * one fault, and the graph after it is still read. */
static char skip_stray(colex_dot_lexer *lexer, colex_dot_source *source)
{
    const colex_span rest = lexer->rest;
    if (rest.data[0] != ';')
        colex_source_fail(source, lexer->line,
                          "'%.*s' is outside any graph; a graph begins with 'digraph', and ends "
                          "at the '}' that matches its first '{'",
                          COLEX_QUOTE(rest));
    const char *const quote =
        rest.data[0] == '"' ? memchr(rest.data + 1, '"', rest.length - 1) : NULL;
    const size_t length = quote ? (size_t)(quote - rest.data) + 1 : next_name(lexer).length;
    return consume(lexer, COLEX_MAX(length, 1U)).data[0];
}

/* A keyword that is misplaced, as in "label=strict" or "digraph Graph", is left for libcgraph to
 * refuse. */
static bool at_next_graph(const colex_dot_lexer *lexer, const colex_dot_source *source)
{
    const int previous = source->nesting.previous;
    if (!colex_among(lexer->rest.data[0], "sSdDgG") || !previous || previous == '=' ||
        previous == COLEX_TOKEN_ARROW)
        return false;
    return (source->nesting.depth || lexer->line != source->line) && at_header(lexer, source);
}

/* find_token(), but false also if the next line does not come in time. A program may wait for our
 * answer before it writes more, so once that has happened it is not kept waiting again. */
static bool await_token(colex_dot_lexer *lexer, colex_dot_source *between, bool may_wait)
{
    while (!find_token_on_line(lexer, between)) {
        const double seconds = may_wait && !lexer->has_paused ? SECONDS_TO_GO_ON : 0;
        bool arrived = false;
        const colex_status status = colex_input_await_line(lexer->input, seconds, &arrived);
        if (status != COLEX_OK) {
            between->status = status;
            return false;
        }
        lexer->has_paused |= may_wait && !arrived;
        if (!arrived || !next_line(lexer, between))
            return false;
    }
    return true;
}

/* A '}' too early would pass off half of a graph as whole. So a graph stands only if no unmatched
 * '}' comes before the next one. colex's own graphs are not waited for, to keep its pipes quick. */
static void look_past_close(colex_dot_lexer *lexer, colex_dot_source *source)
{
    const size_t line = lexer->line;
    const bool may_wait =
        colex_dictionary_find(&source->attributes, colex_span_of("colex")) == COLEX_NONE;
    colex_dot_source between = {.input = lexer->input};
    bool unmatched = false;
    for (size_t depth = 0; await_token(lexer, &between, may_wait) && !at_header(lexer, &between);) {
        const char stray = skip_stray(lexer, &between);
        unmatched |= stray == '}' && !depth;
        depth += stray == '{';
        depth -= stray == '}' && depth;
    }
    if (between.status == COLEX_STOPPED) {
        source->status = COLEX_STOPPED;
        return;
    }
    if (unmatched)
        colex_source_fail(source, line,
                          "this '}' ends the graph, but another follows; remove one of them");
    if (unmatched && between.status == COLEX_INVALID)
        return;
    lexer->pending = colex_input_context(lexer->input)->error;
    lexer->pending.status = between.status;
}

colex_status colex_dot_find_graph(colex_dot_lexer *lexer, colex_dot_source *source)
{
    if (lexer->pending.status != COLEX_OK) {
        source->status = colex_fail_with(colex_input_context(lexer->input), &lexer->pending);
        lexer->pending.status = COLEX_OK;
    }
    while (find_token(lexer, source) && !at_header(lexer, source))
        if (skip_stray(lexer, source) == '}') /* it came too late for look_past_close() */
            colex_input_note_misread(lexer->input);
    return source->status == COLEX_OK && lexer->ended ? COLEX_END : source->status;
}

void colex_dot_scan_text(colex_dot_source *source, colex_span text, size_t line)
{
    colex_dot_lexer lexer = {.rest = text, .line = line, .ended = true};
    while (find_token_on_line(&lexer, source))
        scan_token(&lexer, source);
}

colex_status colex_dot_scan_graph(colex_dot_lexer *lexer, colex_dot_source *source)
{
    while (find_token(lexer, source) && !at_next_graph(lexer, source)) {
        scan_token(lexer, source);
        if (source->nesting.previous == '}' && !source->nesting.depth) {
            if (source->status == COLEX_OK)
                look_past_close(lexer, source);
            return source->status;
        }
    }
    colex_source_fail(source, source->line,
                      "this graph is not closed by line %zu; it is cut short, or lacks a '}'",
                      lexer->line);
    return source->status;
}
