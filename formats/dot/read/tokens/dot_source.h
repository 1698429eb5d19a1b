/* The *source* of a graph is its tokens, written again so that libcgraph reads them as their author
 * meant: with no comments, no "strict" or "key" to merge edges, and no token too long for its
 * lexer. */
#pragma once

#include "base/dictionary.h"
#include "formats/dot/read/tokens/nesting.h"
#include "formats/io/input.h"

/* Bytes that UTF-8 never has. One is put before a string's leading "%", for which libcgraph would
 * rename a node, and the other before a value that was written as <HTML>. */
#define COLEX_PERCENT_MARK "\xFF"
#define COLEX_HTML_MARK "\xFE"

/* What is kept for one byte of an HTML value. The value becomes a quoted string, in which a quote
 * or a backslash would have a meaning, so those two become entities. */
static inline colex_span colex_html_byte(colex_span byte)
{
    if (byte.data[0] == '"')
        return colex_span_of("&quot;");
    if (byte.data[0] == '\\')
        return colex_span_of("&#92;");
    return byte;
}

/* libcgraph gets the text a piece at a time. That tells us the line of each edge and of a syntax
 * error, and a piece ends between tokens, where its lexer can be stopped without harm. */
typedef struct colex_source_piece {
    size_t begin;  /* in the text; the piece ends where the next begins */
    uint32_t line; /* of the input, on which all its tokens begin */
    bool begins_with_arrow;
} colex_source_piece;

/* All zero but for `input` is empty. */
typedef struct colex_dot_source {
    const colex_input *input;
    colex_status status; /* after a failure no text is added, but `nesting` is kept up */
    colex_text text;     /* it does not end in NUL */
    COLEX_VECTOR(colex_source_piece) pieces;
    size_t line; /* of the graph's first token, or 0 */
    bool strict; /* the graph began with that keyword, which is not in the text */
    colex_nesting nesting;
    colex_dictionary attributes; /* the names that came before an "=", as the text has them */
    size_t longest_string;       /* in bytes of the text */
    size_t token_begin;          /* where the last token begins in the text */
    bool in_string;              /* the last token is a string that is still open */
    size_t unbroken;             /* the bytes of that string since it was opened or last broken */
} colex_dot_source;

void colex_dot_source_release(colex_dot_source *source);

/* Records COLEX_INVALID unless a failure came before. An open string is removed from the text, so
 * that libcgraph can still parse the tokens before it. */
void colex_source_fail(colex_dot_source *source, size_t line, const char *format, ...)
    COLEX_PRINTF(3, 4);

/* Adds a token that is no string. This and the functions below leave a failure in `status`. */
void colex_source_add_token(colex_dot_source *source, colex_token token, colex_span text,
                            size_t line);

/* A quoted string is added in steps: open it, or open again the one just closed; extend it by its
 * bytes; close it. A backslash must come in a call of its own, with the byte that it escapes. */
void colex_source_open_string(colex_dot_source *source, size_t line);
void colex_source_reopen_string(colex_dot_source *source);
void colex_source_extend_string(colex_dot_source *source, colex_span bytes);
void colex_source_close_string(colex_dot_source *source);
