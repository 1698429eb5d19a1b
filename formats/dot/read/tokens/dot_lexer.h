/* Finds DOT's tokens in a stream, and adds them to the source of a graph. The grammar is left to
 * libcgraph. Every function here that is given a source leaves its failures in that. */
#pragma once

#include "formats/dot/read/tokens/dot_source.h"

/* The state of reading one stream. All zero but for `input` is at its start. */
typedef struct colex_dot_lexer {
    colex_input *input;
    colex_span rest; /* what is left of the line last read */
    size_t line;     /* the number of that line */
    bool ended;      /* there is no further line, or it could not be read */

    /* graph_boundaries.c keeps these from one graph to the next. */
    bool has_paused;       /* the stream has once been silent after a graph for the whole wait */
    colex_message pending; /* a fault after the last graph, to be reported in place of the next */
} colex_dot_lexer;

/* DOT allows any byte beyond ASCII in a name. */
static inline bool colex_is_dot_name_byte(char byte)
{
    return byte == '_' || (unsigned char)byte > 0x7F || colex_is_alphanumeric((unsigned char)byte);
}

/* Moves past the first bytes of `rest`. */
static inline void colex_dot_lexer_advance(colex_dot_lexer *lexer, size_t bytes)
{
    lexer->rest = colex_from(lexer->rest, bytes);
}

/* Replaces `rest` with the next line, or else empties it and sets `ended`. A failure to read takes
 * the place of any earlier failure of the source, and discards its text. */
void colex_dot_lexer_next_line(colex_dot_lexer *lexer, colex_dot_source *source);

/* Each moves past blanks and comments. The first stops at the end of a line, unless that is within
 * a comment. The second stops only at a token, or at the end of the stream. */
void colex_dot_lexer_skip_on_line(colex_dot_lexer *lexer, colex_dot_source *source);
void colex_dot_lexer_skip_to_token(colex_dot_lexer *lexer, colex_dot_source *source);

/* After either of those, whether it has found a token. */
static inline bool colex_dot_lexer_at_token(const colex_dot_lexer *lexer)
{
    return lexer->rest.length > 0;
}

/* The bytes of a name that `rest` begins with, if any. */
colex_span colex_dot_lexer_peek_name(const colex_dot_lexer *lexer);

/* Moves past the token that the lexer is at, even a bad one, and adds it to the source. */
void colex_dot_lexer_scan_token(colex_dot_lexer *lexer, colex_dot_source *source);

/* Adds the tokens of whole statements that do not come from the stream, all with this line. */
void colex_dot_scan_text(colex_dot_source *source, colex_span text, size_t line);
