/* Writes the tokens of a graph as the text that libcgraph will parse, and cuts it into pieces.
 *
 * A failure does not end the calls. The lexer goes on to the end of a bad graph, so that the next
 * graph can be read, and it needs `nesting` to find that end. So every function here may be called
 * after a failure, and then adds no text. */
#include "formats/dot/read/tokens/dot_source.h"

enum {
    /* libcgraph's lexer fails on about 16,000 bytes of a name or string in one stretch. Strings are
     * broken after this many bytes or, at worst, after twice as many. */
    LONGEST_UNBROKEN = 4096,
    /* A piece takes no further token once it is longer than this. libcgraph can be stopped only
     * between pieces, and a whole graph may be on one line. */
    LONGEST_PIECE = 128,
    /* libcgraph gives every node a slot for every attribute's name. */
    MOST_ATTRIBUTES = 500
};

void colex_dot_source_release(colex_dot_source *source)
{
    colex_free(source->text.items);
    colex_free(source->pieces.items);
    colex_dictionary_release(&source->attributes);
}

void colex_source_fail(colex_dot_source *source, size_t line, const char *format, ...)
{
    if (source->status != COLEX_OK)
        return;
    va_list arguments;
    va_start(arguments, format);
    source->status = colex_input_vfail(source->input, line, format, arguments);
    va_end(arguments);
    if (source->in_string)
        source->text.count = source->token_begin;
}

/* Most tokens have only a few bytes, for which this loop is quicker than colex_text_append(). */
static inline void append(colex_dot_source *source, colex_span bytes)
{
    if (source->status != COLEX_OK)
        return;
    source->status = COLEX_RESERVE(colex_input_context(source->input), source->text, bytes.length);
    if (source->status != COLEX_OK)
        return;
    char *const end = source->text.items + source->text.count;
    for (size_t i = 0; i < bytes.length; i++)
        end[i] = bytes.data[i];
    source->text.count += bytes.length;
}

/* ---- Tokens ---- */

/* Every arrow begins a piece, since an edge is given the line of its arrow. */
static bool needs_new_piece(const colex_dot_source *source, colex_token token, size_t line)
{
    if (source->pieces.count == 0 || token == COLEX_TOKEN_ARROW)
        return true;
    const colex_source_piece last = source->pieces.items[source->pieces.count - 1];
    return last.line != (uint32_t)line || source->text.count - last.begin > LONGEST_PIECE;
}

static void begin_piece(colex_dot_source *source, colex_token token, size_t line)
{
    /* A space at the end of a piece lets libcgraph finish its last token without asking for the
     * next piece, whose line it would then be given. */
    if (source->pieces.count > 0)
        append(source, colex_span_of(" "));
    if (source->status != COLEX_OK)
        return;
    const colex_source_piece piece = {.begin = source->text.count,
                                      .line = (uint32_t)line,
                                      .begins_with_arrow = token == COLEX_TOKEN_ARROW};
    source->status = COLEX_PUSH(colex_input_context(source->input), source->pieces, piece);
}

/* Two such tokens need a space between them. */
static bool is_id_or_keyword(colex_token token)
{
    return token == COLEX_TOKEN_ID || token == COLEX_TOKEN_SUBGRAPH;
}

/* Does all that a token needs but for appending its own bytes. */
static void begin_token(colex_dot_source *source, colex_token token, size_t line)
{
    if (needs_new_piece(source, token, line))
        begin_piece(source, token, line);
    else if (is_id_or_keyword(token) && is_id_or_keyword(source->nesting.previous))
        append(source, colex_span_of(" "));
    if (source->line == 0)
        source->line = line;
    source->token_begin = source->text.count;

    const char *const exceeded_limit = colex_nesting_follow(&source->nesting, token);
    if (exceeded_limit && source->status == COLEX_OK) {
        colex_source_fail(source, line, "{phrase %s}", exceeded_limit);
        /* libcgraph is not to look for an earlier syntax error: near a limit, that takes long. */
        source->text.count = 0;
    }
}

/* Takes the last token for the name of an attribute. "key" is renamed, because libcgraph would
 * merge the edges that have the same one. */
static void note_attribute_name(colex_dot_source *source, size_t line)
{
    if (source->status != COLEX_OK)
        return;
    const colex_span name = colex_from(colex_text_span(&source->text), source->token_begin);
    if (colex_span_is(name, "key") || colex_span_is(name, "\"key\"")) {
        source->text.count = source->token_begin;
        append(source, colex_span_of("key_"));
        return;
    }
    uint32_t number = 0;
    source->status = colex_dictionary_intern(colex_input_context(source->input),
                                             &source->attributes, name, &number);
    if (number >= MOST_ATTRIBUTES)
        colex_source_fail(source, line, "the graph has more than %d different attributes",
                          MOST_ATTRIBUTES);
}

void colex_source_add_token(colex_dot_source *source, colex_token token, colex_span text,
                            size_t line)
{
    if (text.length > LONGEST_UNBROKEN) {
        /* A name means the same in quotes, and only there can it be broken. */
        assert(token == COLEX_TOKEN_ID);
        colex_source_open_string(source, line);
        colex_source_extend_string(source, text);
        colex_source_close_string(source);
        return;
    }
    if (token == COLEX_TOKEN_EQUALS)
        note_attribute_name(source, line);
    begin_token(source, token, line);
    append(source, text);
}

/* ---- Strings ---- */

void colex_source_open_string(colex_dot_source *source, size_t line)
{
    begin_token(source, COLEX_TOKEN_ID, line);
    append(source, colex_span_of("\""));
    source->unbroken = 0;
    source->in_string = true;
}

void colex_source_reopen_string(colex_dot_source *source)
{
    source->in_string = true;
    if (source->status != COLEX_OK)
        return;
    assert(source->text.items[source->text.count - 1] == '"');
    source->text.count--;
}

void colex_source_extend_string(colex_dot_source *source, colex_span bytes)
{
    assert(source->in_string);
    const bool follows_opening_quote = source->text.count == source->token_begin + 1;
    if (follows_opening_quote && colex_begins(bytes, "%"))
        append(source, colex_span_of(COLEX_PERCENT_MARK));
    while (bytes.length > 0) {
        if (source->unbroken >= LONGEST_UNBROKEN) {
            /* A backslash and a line end leave nothing in the string, but end the stretch
             * that libcgraph's lexer has to hold. */
            append(source, colex_span_of("\\\n"));
            source->unbroken = 0;
        }
        const size_t count = COLEX_MIN(bytes.length, (size_t)LONGEST_UNBROKEN);
        append(source, colex_before(bytes, count));
        source->unbroken += count;
        bytes = colex_from(bytes, count);
    }
}

void colex_source_close_string(colex_dot_source *source)
{
    assert(source->in_string);
    append(source, colex_span_of("\""));
    source->in_string = false;
    const size_t length = source->text.count - source->token_begin;
    source->longest_string = COLEX_MAX(source->longest_string, length);
}
