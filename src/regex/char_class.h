/* The atoms of a pattern that match one character out of a set. */
#pragma once

#include "regex/regex_lexer.h"

/* Gives a new lexer its alphabet: ASCII for NULL, and otherwise what `members` lists, which is the
 * inside of a bracket class. The caller points the cursor at the pattern afterwards. */
colex_status colex_lexer_set_alphabet(colex_regex_lexer *lexer, const char *members);

/* Consumes a bracket class, a dot, a named class or a single character, and leaves the characters
 * that it matches in the lexer's `set`. */
colex_status colex_lexer_take_charset(colex_regex_lexer *lexer);

/* Adds to `set` those members of \h or \v that lie beyond ASCII and in the alphabet. It adds
 * nothing if `letter` is neither h nor v. */
colex_status colex_lexer_add_unicode_spaces(const colex_regex_lexer *lexer, char letter,
                                            colex_charset *set);
