/* One character of a pattern, written as itself or as an escape. */
#pragma once

#include "regex/regex_lexer.h"

/* Consumes a character or its escape. The caller has seen to the escapes that stand for anything
 * else, such as \d. `in_brackets` says whether the cursor is in a bracket class, where no escape is
 * a back-reference. COLEX_INVALID for an escape that is malformed or not supported. */
colex_status colex_lexer_take_character(colex_regex_lexer *lexer, bool in_brackets,
                                        colex_char *character);
