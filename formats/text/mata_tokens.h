/* The lines of a .mata file as tokens: words, quoted strings, and the operators of formulas. */
#pragma once

#include "formats/io/input.h"

#define COLEX_MATA_OPERATORS "&|!()"

/* mata keeps an empty move as its largest symbol, 2^32 - 1, and prints it as that number. */
#define COLEX_MATA_OWN_EPSILON "4294967295"

static inline bool colex_mata_looks_like_class(colex_span symbol)
{
    return symbol.length > 2 && colex_begins(symbol, "[") && colex_ends(symbol, "]");
}

typedef struct colex_mata_token {
    colex_span text; /* without its quotes and their escapes */
    bool quoted;
} colex_mata_token;

/* It must be all zero before the first line is read. */
typedef struct colex_mata_line {
    COLEX_VECTOR(colex_mata_token) tokens;
    colex_text text; /* that the tokens point into */
    size_t number;
} colex_mata_line;

/* The next line that has a token, joined with those that continue it, or COLEX_END. */
colex_status colex_mata_line_read(colex_input *input, colex_mata_line *line);
void colex_mata_line_release(colex_mata_line *line);

static inline bool colex_mata_is(colex_mata_token token, const char *word)
{
    return !token.quoted && colex_span_is(token.text, word);
}

static inline bool colex_mata_begins(colex_mata_token token, char byte)
{
    return !token.quoted && token.text.data[0] == byte;
}

static inline bool colex_mata_is_operator(colex_mata_token token)
{
    return !token.quoted && colex_among(token.text.data[0], COLEX_MATA_OPERATORS);
}
