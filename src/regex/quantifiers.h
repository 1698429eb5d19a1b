/* The quantifiers of a pattern: *, +, ? and counts in braces. */
#pragma once

#include "regex/regex_lexer.h"
#include "regex/thompson.h"

typedef struct colex_quantifier {
    colex_span text; /* as it is written, without a ? for laziness; empty if there is none */
    colex_repeat_count count;
} colex_quantifier;

/* The quantifier that comes next, if one does. A brace that begins no count is a literal. */
colex_quantifier colex_lexer_next_quantifier(const colex_regex_lexer *lexer);

/* Consumes the quantifier that colex_lexer_next_quantifier() gave, a ? for laziness, and the filler
 * after them. It refuses one that is possessive, or whose count is backwards or too large, and
 * warns of a count that may have been meant as text. */
colex_status colex_lexer_take_quantifier(colex_regex_lexer *lexer, colex_quantifier quantifier);
