/* The quantifiers of a pattern: *, +, ? and counts in braces. */
#pragma once

#include "regex/regex_lexer.h"

typedef struct colex_repeat_count {
    uint32_t least;
    uint32_t most; /* COLEX_NONE for no bound */
} colex_repeat_count;

/* The bytes of the quantifier that comes next, or 0. A brace that begins none is a literal. */
size_t colex_quantifier_length(const colex_regex_lexer *lexer, colex_repeat_count *times);

/* Refuses a count, written at `place`, that cannot be; and warns of one that may be text. */
colex_status colex_check_count(const colex_regex_lexer *lexer, const char *place,
                               colex_repeat_count times);
