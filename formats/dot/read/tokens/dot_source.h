/* The tokens of one graph, written again so that libcgraph reads them as their author meant:
 * with no comments, no "strict" or "key" to merge edges, and no token too long for its lexer. */
#pragma once

#include "base/dictionary.h"
#include "formats/dot/read/tokens/nesting.h"
#include "formats/io/input.h"

/* Bytes that UTF-8 never has. One is put before a string's leading "%", for which libcgraph would
 * rename a node, and the other before a value that was written as <HTML>. */
#define COLEX_PERCENT_MARK "\xFF"
#define COLEX_HTML_MARK "\xFE"

/* A byte of such a value, as it is kept: a quoted string could not hold these two as they are. */
static inline colex_span colex_html_byte(colex_span byte)
{
    if (byte.data[0] == '"')
        return colex_span_of("&quot;");
    return byte.data[0] == '\\' ? colex_span_of("&#92;") : byte;
}

/* libcgraph gets the text a piece at a time. That tells us the line of each edge and of a syntax
 * error, and a piece ends between tokens, where the lexer can be stopped without harm. */
typedef struct colex_source_piece {
    size_t begin;
    uint32_t line;
    bool arrow; /* is its first token */
} colex_source_piece;

/* All zero but for `input` is empty. */
typedef struct colex_dot_source {
    const colex_input *input;
    colex_status status; /* the first failure, after which no text is kept */
    colex_text text;
    COLEX_VECTOR(colex_source_piece) pieces;
    size_t line;    /* of the first token, or 0 */
    size_t longest; /* token */
    bool strict;
    colex_nesting nesting;
    colex_dictionary attributes;
    bool in_string;
    size_t token;    /* where the last one begins */
    size_t unbroken; /* bytes of the open string since its last line break */
} colex_dot_source;

void colex_dot_source_release(colex_dot_source *source);

/* Records COLEX_INVALID unless a failure came before. The text keeps only whole tokens. */
void colex_source_fail(colex_dot_source *source, size_t line, const char *format, ...)
    COLEX_PRINTF(3, 4);

void colex_source_token(colex_dot_source *source, int token, colex_span text, size_t line);

/* A quoted string: open it, or open again the one just closed; add its bytes; close it. A
 * backslash must come in a call of its own, with the byte that it escapes. */
void colex_source_open_string(colex_dot_source *source, size_t line);
void colex_source_reopen_string(colex_dot_source *source);
void colex_source_add(colex_dot_source *source, colex_span bytes);
void colex_source_close_string(colex_dot_source *source);
