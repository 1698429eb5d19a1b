#include "formats/dot/read/tokens/dot_source.h"

enum {
    LONGEST_RUN = 4096, /* libcgraph's lexer fails near 16,000 */
    LONGEST_PIECE = 128,
    MOST_ATTRIBUTES = 500 /* libcgraph gives every node a slot for every name */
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
        source->text.count = source->token;
}

/* Most tokens are a byte or a few, and the text needs no NUL. */
static inline void append(colex_dot_source *source, colex_span bytes)
{
    if (source->status == COLEX_OK)
        source->status =
            COLEX_RESERVE(colex_input_context(source->input), source->text, bytes.length);
    if (source->status != COLEX_OK)
        return;
    char *const end = source->text.items + source->text.count;
    for (size_t i = 0; i < bytes.length; i++)
        end[i] = bytes.data[i];
    source->text.count += bytes.length;
}

static bool needs_piece(const colex_dot_source *source, int token, size_t line)
{
    if (!source->pieces.count || token == COLEX_TOKEN_ARROW)
        return true;
    const colex_source_piece last = source->pieces.items[source->pieces.count - 1];
    return last.line != (uint32_t)line || source->text.count - last.begin > LONGEST_PIECE;
}

static bool is_word(int token)
{
    return token >= COLEX_TOKEN_NAME && token != COLEX_TOKEN_ARROW;
}

/* The space that ends a piece lets the lexer finish its last token without asking for more. */
static void begin_token(colex_dot_source *source, int token, size_t line)
{
    const bool new_piece = needs_piece(source, token, line);
    if (source->pieces.count &&
        (new_piece || (is_word(token) && is_word(source->nesting.previous))))
        append(source, (colex_span){" ", 1});
    if (new_piece && source->status == COLEX_OK) {
        const colex_source_piece piece = {.begin = source->text.count,
                                          .line = (uint32_t)line,
                                          .arrow = token == COLEX_TOKEN_ARROW};
        source->status = COLEX_PUSH(colex_input_context(source->input), source->pieces, piece);
    }
    source->line = source->line ? source->line : line;
    source->token = source->text.count;
    const char *const limit = colex_nesting_follow(&source->nesting, token);
    if (limit && source->status == COLEX_OK) {
        colex_source_fail(source, line, "{phrase %s}", limit);
        source->text.count = 0; /* parsing up to a limit may take long */
    }
}

static void note_attribute(colex_dot_source *source, size_t line)
{
    if (source->status != COLEX_OK)
        return;
    const colex_span name = colex_from(colex_text_span(&source->text), source->token);
    if (colex_span_is(name, "key") || colex_span_is(name, "\"key\"")) {
        source->text.count = source->token;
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

void colex_source_token(colex_dot_source *source, int token, colex_span text, size_t line)
{
    if (text.length > LONGEST_RUN) {
        colex_source_open_string(source, line);
        colex_source_add(source, text);
        colex_source_close_string(source);
        return;
    }
    if (token == '=')
        note_attribute(source, line);
    begin_token(source, token, line);
    append(source, text);
}

void colex_source_open_string(colex_dot_source *source, size_t line)
{
    begin_token(source, COLEX_TOKEN_STRING, line);
    append(source, (colex_span){"\"", 1});
    source->unbroken = 0;
    source->in_string = true;
}

void colex_source_reopen_string(colex_dot_source *source)
{
    source->in_string = true;
    source->text.count -= source->status == COLEX_OK;
}

/* A backslash and a line end leave nothing in the string, but end the lexer's token. */
void colex_source_add(colex_dot_source *source, colex_span bytes)
{
    if (source->text.count == source->token + 1 && colex_begins(bytes, "%"))
        append(source, colex_span_of(COLEX_PERCENT_MARK));
    while (bytes.length) {
        const size_t count = COLEX_MIN(bytes.length, (size_t)LONGEST_RUN);
        if (source->unbroken >= LONGEST_RUN) {
            append(source, (colex_span){"\\\n", 2});
            source->unbroken = 0;
        }
        append(source, colex_before(bytes, count));
        source->unbroken += count;
        bytes = colex_from(bytes, count);
    }
}

void colex_source_close_string(colex_dot_source *source)
{
    append(source, (colex_span){"\"", 1});
    source->in_string = false;
    source->longest = COLEX_MAX(source->longest, source->text.count - source->token);
}
