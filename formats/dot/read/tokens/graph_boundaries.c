/* Finds where each graph of a stream begins and ends, and judges the text between graphs.
 *
 * A graph begins at a *header*, which is one of the keywords "strict", "digraph" and "graph". It
 * ends at the '}' that matches its first '{'. Either of two mistakes moves that end:
 *
 *   - If a '}' is missing, the graph would swallow those after it. So a header also ends a graph,
 *     which is then refused.
 *   - If there is a '}' too many, half of a graph would pass for the whole. So a graph is accepted
 *     only if no unmatched '}' follows it before the next header.
 *
 * Between graphs only blanks, comments and semicolons are allowed. Anything else is *stray*. All
 * the stray text between two graphs is one fault, and the graph after it is still read. */
#include "formats/dot/read/tokens/graph_boundaries.h"

/* How long a pipe gets, after a graph, to deliver each further line. */
enum { SECONDS_TO_WAIT = 3 };

/* ---- Headers ---- */

bool colex_dot_recognise(colex_span head)
{
    head = colex_skip(head, COLEX_BLANKS);
    while (colex_begins(head, "#")) {
        (void)colex_take_line(&head);
        head = colex_skip(head, COLEX_BLANKS);
    }
    /* No other format has the comments of C and C++. */
    if (colex_begins(head, "/*") || colex_begins(head, "//"))
        return true;
    size_t length = 0;
    while (length < head.length && colex_is_dot_name_byte(head.data[length]))
        length++;
    return colex_is_one_of(colex_before(head, length), "strict digraph graph");
}

static bool at_header(const colex_dot_lexer *lexer, bool in_braces)
{
    const colex_span name = colex_dot_lexer_peek_name(lexer);
    if (name.length < strlen("graph") || name.length > strlen("digraph"))
        return false;
    if (colex_is_one_of(name, "strict digraph"))
        return true;
    /* "graph" also begins a statement, as in "graph [rankdir=LR]". */
    const colex_span after = colex_skip(colex_from(lexer->rest, name.length), COLEX_BLANKS);
    const bool may_be_statement = in_braces || colex_begins(after, "[");
    return !may_be_statement && colex_is_one_of(name, "graph");
}

/* Within a graph, whether the lexer is at the header of another one. A keyword that is only
 * misplaced, as in "label=strict" or "digraph Graph", is left for libcgraph to refuse. */
static bool at_next_graph(const colex_dot_lexer *lexer, const colex_dot_source *source)
{
    /* This is asked at every token, and the first letter rules out most of them. */
    if (!colex_among(lexer->rest.data[0], "sSdDgG"))
        return false;
    const colex_token previous = source->nesting.previous;
    const bool expects_id = previous == COLEX_TOKEN_EQUALS || previous == COLEX_TOKEN_ARROW;
    const bool in_braces = source->nesting.depth > 0;
    const bool in_own_header =
        previous == COLEX_TOKEN_NONE || (!in_braces && lexer->line == source->line);
    return !expects_id && !in_own_header && at_header(lexer, in_braces);
}

/* ---- Between graphs ---- */

/* A name and a string on one line are skipped whole, so that a keyword or a brace within them is
 * not taken for one. Anything else is skipped a byte at a time. */
static size_t stray_token_length(const colex_dot_lexer *lexer)
{
    const colex_span rest = lexer->rest;
    if (colex_begins(rest, "\"")) {
        const char *const closing_quote = memchr(rest.data + 1, '"', rest.length - 1);
        return closing_quote ? (size_t)(closing_quote - rest.data) + 1 : 1;
    }
    const colex_span name = colex_dot_lexer_peek_name(lexer);
    return COLEX_MAX(name.length, 1U);
}

/* Moves past a token that is outside any graph. Unless it is a semicolon, the source fails. */
static void skip_stray_token(colex_dot_lexer *lexer, colex_dot_source *source)
{
    if (!colex_begins(lexer->rest, ";"))
        colex_source_fail(source, lexer->line,
                          "'%.*s' is outside any graph; a graph begins with 'digraph', and ends "
                          "at the '}' that matches its first '{'",
                          COLEX_QUOTE(lexer->rest));
    colex_dot_lexer_advance(lexer, stray_token_length(lexer));
}

/* Like colex_dot_lexer_skip_to_token(), but it also stops if the next line does not come in time.
 * The writer may be waiting for our answer, so after one such pause nothing is waited for. */
static void await_token(colex_dot_lexer *lexer, colex_dot_source *between, bool may_wait)
{
    colex_dot_lexer_skip_on_line(lexer, between);
    while (!colex_dot_lexer_at_token(lexer)) {
        const double seconds = may_wait && !lexer->has_paused ? SECONDS_TO_WAIT : 0;
        bool arrived = false;
        const colex_status status = colex_input_await_line(lexer->input, seconds, &arrived);
        if (status != COLEX_OK) {
            between->status = status;
            return;
        }
        if (!arrived) {
            if (may_wait)
                lexer->has_paused = true;
            return;
        }
        colex_dot_lexer_next_line(lexer, between);
        if (lexer->ended)
            return;
        colex_dot_lexer_skip_on_line(lexer, between);
    }
}

/* Skips to the next header, or as far as the text arrives. Returns whether a '}' on the way had no
 * '{' of its own. */
static bool skip_text_after_graph(colex_dot_lexer *lexer, colex_dot_source *between, bool may_wait)
{
    bool has_unmatched_brace = false;
    size_t depth = 0;
    await_token(lexer, between, may_wait);
    while (colex_dot_lexer_at_token(lexer) && !at_header(lexer, false)) {
        const char first = lexer->rest.data[0];
        if (first == '{')
            depth++;
        else if (first == '}' && depth > 0)
            depth--;
        else if (first == '}')
            has_unmatched_brace = true;
        skip_stray_token(lexer, between);
        await_token(lexer, between, may_wait);
    }
    return has_unmatched_brace;
}

/* Fails a graph that was just closed if an unmatched '}' follows. Any other fault in the text after
 * it is no fault of the graph, and is kept for the next call of colex_dot_find_graph(). */
static void check_text_after_graph(colex_dot_lexer *lexer, colex_dot_source *source)
{
    assert(source->status == COLEX_OK && lexer->pending.status == COLEX_OK);
    const size_t closing_line = lexer->line;
    /* Nothing is waited for after one of colex's own graphs, to keep pipes of its filters quick. */
    const bool is_foreign =
        colex_dictionary_find(&source->attributes, colex_span_of("colex")) == COLEX_NONE;
    /* This source only collects a failure. It gets no token, and so needs no release. */
    colex_dot_source between = {.input = lexer->input};
    const bool has_unmatched_brace = skip_text_after_graph(lexer, &between, is_foreign);

    if (between.status == COLEX_STOPPED) {
        source->status = COLEX_STOPPED;
        return;
    }
    if (has_unmatched_brace) {
        colex_source_fail(source, closing_line,
                          "this '}' ends the graph, but another follows; remove one of them");
        if (between.status == COLEX_INVALID)
            return; /* the stray text is the rest of the graph, and no second fault */
    }
    lexer->pending = colex_input_context(lexer->input)->error;
    lexer->pending.status = between.status;
}

colex_status colex_dot_find_graph(colex_dot_lexer *lexer, colex_dot_source *source)
{
    assert(source->status == COLEX_OK && source->pieces.count == 0);
    if (lexer->pending.status != COLEX_OK) {
        source->status = colex_fail_with(colex_input_context(lexer->input), &lexer->pending);
        lexer->pending.status = COLEX_OK;
    }
    colex_dot_lexer_skip_to_token(lexer, source);
    while (colex_dot_lexer_at_token(lexer) && !at_header(lexer, false)) {
        /* Such a brace came too late for check_text_after_graph(), so the graph before it may have
         * been given out incomplete. */
        if (colex_begins(lexer->rest, "}"))
            colex_input_note_misread(lexer->input);
        skip_stray_token(lexer, source);
        colex_dot_lexer_skip_to_token(lexer, source);
    }
    if (source->status == COLEX_OK && lexer->ended)
        return COLEX_END;
    return source->status;
}

/* ---- Within a graph ---- */

colex_status colex_dot_scan_graph(colex_dot_lexer *lexer, colex_dot_source *source)
{
    const colex_nesting *const nesting = &source->nesting;
    colex_dot_lexer_skip_to_token(lexer, source);
    while (colex_dot_lexer_at_token(lexer) && !at_next_graph(lexer, source)) {
        colex_dot_lexer_scan_token(lexer, source);
        const bool is_closed = nesting->previous == COLEX_TOKEN_CLOSE_BRACE && nesting->depth == 0;
        if (is_closed) {
            if (source->status == COLEX_OK)
                check_text_after_graph(lexer, source);
            return source->status;
        }
        colex_dot_lexer_skip_to_token(lexer, source);
    }
    colex_source_fail(source, source->line,
                      "this graph is not closed by line %zu; it is cut short, or lacks a '}'",
                      lexer->line);
    return source->status;
}
