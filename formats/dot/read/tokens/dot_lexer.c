#include "formats/dot/read/tokens/dot_lexer.h"

#include "base/span.h"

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
bool colex_scan_recognise(colex_span head)
{
    for (;;) {
        head = colex_from(head, colex_count_among(head, COLEX_BLANKS));
        if (colex_begins(head, "/*") || colex_begins(head, "//"))
            return true;
        if (!colex_begins(head, "#"))
            return colex_is_one_of(colex_before(head, name_length(head)), "strict digraph graph");
        head = after(head, "\n");
    }
}

static bool next_line(colex_scanner *scanner, colex_source *source)
{
    colex_span line = {0};
    const size_t number = colex_input_line(scanner->input);
    const colex_status status =
        scanner->ended ? COLEX_END : colex_input_read_line(scanner->input, &line);
    scanner->ended = status != COLEX_OK;
    scanner->rest = scanner->ended ? colex_span_of("") : line;
    scanner->line = scanner->ended ? scanner->line : number;
    if (status != COLEX_OK && status != COLEX_END) {
        source->status = status;
        source->text.count = 0;
    }
    return !scanner->ended;
}

static colex_span consume(colex_scanner *scanner, size_t bytes)
{
    const colex_span taken = colex_before(scanner->rest, bytes);
    scanner->rest = colex_from(scanner->rest, bytes);
    return taken;
}

static void skip_block_comment(colex_scanner *scanner, colex_source *source)
{
    const size_t line = scanner->line;
    while (!colex_contains(scanner->rest, "*/"))
        if (!next_line(scanner, source)) {
            colex_source_fail(source, line, "this comment is never closed; end it with */");
            return;
        }
    scanner->rest = after(scanner->rest, "*/");
}

/* Moves past blanks and comments, and says whether a token follows on the line where they end. */
static bool find_token_on_line(colex_scanner *scanner, colex_source *source)
{
    for (;;) {
        const unsigned char first = scanner->rest.length ? (unsigned char)*scanner->rest.data : '#';
        if (first == '#' || (first == '/' && colex_begins(scanner->rest, "//"))) {
            scanner->rest = colex_span_of("");
            return false;
        }
        if (first == ' ' || (first >= '\t' && first <= '\r')) {
            (void)consume(scanner, 1);
        } else if (first == '/' && colex_take(&scanner->rest, "/*")) {
            skip_block_comment(scanner, source);
        } else if (first < 0x80 || !(colex_take(&scanner->rest, "\u00A0") ||
                                     colex_take(&scanner->rest, "\uFEFF"))) {
            return true; /* libcgraph would take a pasted no-break space for part of a name */
        }
    }
}

/* False at the stream's end. */
static bool find_token(colex_scanner *scanner, colex_source *source)
{
    while (!find_token_on_line(scanner, source))
        if (!next_line(scanner, source))
            return false;
    return true;
}

/* From after the opening quote to after the closing one. */
static void copy_quoted(colex_scanner *scanner, colex_source *source)
{
    const size_t line = scanner->line;
    while (!colex_take(&scanner->rest, "\"")) {
        const colex_span rest = scanner->rest;
        if (!rest.length || colex_span_is(rest, "\\")) {
            colex_source_add(source, colex_span_of(rest.length ? "" : "\n"));
            if (next_line(scanner, source))
                continue;
            colex_source_fail(source, line,
                              "a string is never closed; look here and above for a "
                              "missing quote");
            return;
        }
        const size_t plain = colex_count_until(rest, "\"\\");
        colex_source_add(source, consume(scanner, plain ? plain : 2));
    }
    colex_source_close_string(source);
}

/* libcgraph would join "a" + "b" too, but in quadratic time. */
static void scan_string(colex_scanner *scanner, colex_source *source)
{
    colex_source_open_string(source, scanner->line);
    copy_quoted(scanner, source);
    while (find_token(scanner, source) && colex_take(&scanner->rest, "+")) {
        if (!find_token(scanner, source) || !colex_take(&scanner->rest, "\"")) {
            colex_source_fail(source, scanner->line, "a quoted string must follow '+'");
            return;
        }
        colex_source_reopen_string(source);
        copy_quoted(scanner, source);
    }
}

static void copy_html_byte(colex_source *source, colex_span byte)
{
    if (byte.data[0] == '"')
        byte = colex_span_of("&quot;");
    else if (byte.data[0] == '\\')
        byte = colex_span_of("&#92;");
    colex_source_add(source, byte);
}

/* It goes on as a quoted string, since only those can be broken into short tokens. */
static void scan_html(colex_scanner *scanner, colex_source *source)
{
    const size_t line = scanner->line;
    const bool is_value = source->nesting.previous == '=';
    colex_source_open_string(source, line);
    colex_source_add(source, colex_span_of(is_value ? COLEX_HTML_MARK : ""));
    for (size_t depth = 1; depth;) {
        if (scanner->rest.length) {
            const colex_span byte = consume(scanner, 1);
            depth = depth + (byte.data[0] == '<') - (byte.data[0] == '>');
            if (depth)
                copy_html_byte(source, byte);
        } else if (next_line(scanner, source)) {
            colex_source_add(source, colex_span_of("\n"));
        } else {
            colex_source_fail(source, line, "this '<' opens an HTML string that is never closed");
            return;
        }
    }
    colex_source_close_string(source);
}

static size_t number_length(colex_span text)
{
    colex_span rest = text;
    (void)colex_take(&rest, "-");
    size_t digits = colex_count_among(rest, COLEX_DIGITS);
    rest = colex_from(rest, digits);
    if (colex_take(&rest, ".")) {
        digits += colex_count_among(rest, COLEX_DIGITS);
        rest = colex_from(rest, colex_count_among(rest, COLEX_DIGITS));
    }
    return digits ? text.length - rest.length : 0;
}

/* libcgraph would split 1a into two names. */
static void scan_number(colex_scanner *scanner, colex_source *source, size_t length)
{
    size_t end = length;
    while (end < scanner->rest.length && !colex_begins(colex_from(scanner->rest, end), "\u00A0") &&
           (is_name_byte(scanner->rest.data[end]) || scanner->rest.data[end] == '.'))
        end++;
    const colex_span text = consume(scanner, end);
    if (end > length)
        colex_source_fail(source, scanner->line,
                          "'%.*s' is neither a number nor a name; put it in double quotes",
                          COLEX_QUOTE(text));
    colex_source_token(source, COLEX_TOKEN_NAME, text, scanner->line);
}

static colex_span next_name(const colex_scanner *scanner)
{
    colex_span name = colex_before(scanner->rest, 0);
    while (name.length < scanner->rest.length && is_name_byte(name.data[name.length]) &&
           (name.data[name.length] != '\xC2' ||
            !colex_begins(colex_from(scanner->rest, name.length), "\u00A0")))
        name.length++;
    return name;
}

static void scan_name(colex_scanner *scanner, colex_source *source)
{
    const colex_span name = consume(scanner, next_name(scanner).length);
    if (colex_begins(name, "“") || colex_begins(name, "”"))
        colex_source_fail(source, scanner->line, "DOT has no curly quotes; use straight ones");
    if (!source->nesting.previous && colex_is_one_of(name, "strict")) {
        source->strict = true;
        source->line = scanner->line;
        return;
    }
    const bool subgraph = name.length == strlen("subgraph") && colex_is_one_of(name, "subgraph");
    colex_source_token(source, subgraph ? COLEX_TOKEN_SUBGRAPH : COLEX_TOKEN_NAME, name,
                       scanner->line);
}

static void scan_token(colex_scanner *scanner, colex_source *source)
{
    const char first = scanner->rest.data[0];
    const size_t number = first <= '9' && first >= '-' ? number_length(scanner->rest) : 0;
    if (number)
        scan_number(scanner, source, number);
    else if (is_name_byte(first))
        scan_name(scanner, source);
    else if (colex_among(first, "[]=;,{}:"))
        colex_source_token(source, first, consume(scanner, 1), scanner->line);
    else if (colex_begins(scanner->rest, "->") || colex_begins(scanner->rest, "--"))
        colex_source_token(source, COLEX_TOKEN_ARROW, consume(scanner, 2), scanner->line);
    else if (colex_take(&scanner->rest, "\""))
        scan_string(scanner, source);
    else if (colex_take(&scanner->rest, "<"))
        scan_html(scanner, source);
    else
        colex_source_fail(source, scanner->line,
                          "a stray '%c'; put a name or label that has one in double quotes",
                          consume(scanner, 1).data[0]);
}

/* "graph" also begins a statement, so inside braces or before a '[' it tells nothing. */
static bool at_header(const colex_scanner *scanner, const colex_source *source)
{
    const colex_span name = next_name(scanner);
    if (name.length < strlen("graph") || name.length > strlen("digraph"))
        return false;
    const colex_span rest = colex_from(scanner->rest, name.length);
    const bool statement =
        source->nesting.depth ||
        colex_begins(colex_from(rest, colex_count_among(rest, COLEX_BLANKS)), "[");
    return colex_is_one_of(name, statement ? "strict digraph" : "strict digraph graph");
}

/* Moves past one token of what stands between graphs, and returns its first byte. All such text is
 * one fault, and the graph after it is still read. */
static char skip_stray(colex_scanner *scanner, colex_source *source)
{
    const colex_span rest = scanner->rest;
    if (rest.data[0] != ';')
        colex_source_fail(source, scanner->line,
                          "'%.*s' is outside any graph; a graph begins with 'digraph', and ends "
                          "at the '}' that matches its first '{'",
                          COLEX_QUOTE(rest));
    const char *const quote =
        rest.data[0] == '"' ? memchr(rest.data + 1, '"', rest.length - 1) : NULL;
    const size_t length = quote ? (size_t)(quote - rest.data) + 1 : next_name(scanner).length;
    return consume(scanner, COLEX_MAX(length, 1U)).data[0];
}

/* A keyword that is misplaced, as in "label=strict" or "digraph Graph", is left for libcgraph to
 * refuse. */
static bool at_next_graph(const colex_scanner *scanner, const colex_source *source)
{
    const int previous = source->nesting.previous;
    if (!colex_among(scanner->rest.data[0], "sSdDgG") || !previous || previous == '=' ||
        previous == COLEX_TOKEN_ARROW)
        return false;
    return (source->nesting.depth || scanner->line != source->line) && at_header(scanner, source);
}

/* find_token(), but false also if the next line does not come in time. A program may wait for our
 * answer before it writes more, so once that has happened it is not kept waiting again. */
static bool await_token(colex_scanner *scanner, colex_source *between, bool patient)
{
    while (!find_token_on_line(scanner, between)) {
        const double seconds = patient && !scanner->pauses ? SECONDS_TO_GO_ON : 0;
        bool arrived = false;
        const colex_status status = colex_input_await_line(scanner->input, seconds, &arrived);
        if (status != COLEX_OK) {
            between->status = status;
            return false;
        }
        scanner->pauses |= patient && !arrived;
        if (!arrived || !next_line(scanner, between))
            return false;
    }
    return true;
}

/* A '}' too early would pass off half of a graph as whole. So a graph stands only if no unmatched
 * '}' comes before the next one. colex's own graphs are not waited for, to keep its pipes quick. */
static void look_past_close(colex_scanner *scanner, colex_source *source)
{
    const size_t line = scanner->line;
    const bool patient =
        colex_dictionary_find(&source->attributes, colex_span_of("colex")) == COLEX_NONE;
    colex_source between = {.input = scanner->input};
    bool unmatched = false;
    for (size_t depth = 0;
         await_token(scanner, &between, patient) && !at_header(scanner, &between);) {
        const char stray = skip_stray(scanner, &between);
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
    scanner->pending = between.status;
    memcpy(scanner->message, colex_input_context(scanner->input)->message, sizeof scanner->message);
}

colex_status colex_scan_graph(colex_scanner *scanner, colex_source *source)
{
    if (scanner->pending != COLEX_OK) {
        source->status = colex_fail(colex_input_context(scanner->input), scanner->pending, "%s",
                                    scanner->message);
        scanner->pending = COLEX_OK;
    }
    while (find_token(scanner, source) && !at_header(scanner, source))
        (void)skip_stray(scanner, source);
    if (source->status != COLEX_OK || scanner->ended)
        return source->status != COLEX_OK ? source->status : COLEX_END;
    while (find_token(scanner, source) && !at_next_graph(scanner, source)) {
        scan_token(scanner, source);
        if (source->nesting.previous == '}' && !source->nesting.depth) {
            if (source->status == COLEX_OK)
                look_past_close(scanner, source);
            return source->status;
        }
    }
    colex_source_fail(source, source->line,
                      "this graph is not closed by line %zu; it is cut short, or lacks a '}'",
                      scanner->line);
    return source->status;
}
