/* The signs that a label which can be read as a list of words was meant as something else. */
#include "formats/labels/label_cursor.h"

/* Operators such as "->", "&&" and "++" are ordinary words in a lexer's alphabet. */
static bool has_operand(colex_span word)
{
    for (size_t at = 0; at < word.length; at++) {
        const unsigned char byte = (unsigned char)word.data[at];
        if (byte >= COLEX_ASCII_SIZE || colex_is_alphanumeric(byte))
            return true;
    }
    return false;
}

static bool has_inside(colex_span word, const char *part)
{
    return word.length > 2 && colex_contains((colex_span){word.data + 1, word.length - 2}, part);
}

static bool is_formula(colex_span word)
{
    return has_inside(word, "&") || colex_contains(word, "∧") || colex_contains(word, "∨") ||
           colex_begins(word, "¬") || colex_begins(word, "!") || colex_begins(word, "~") ||
           colex_contains(word, " and ") || colex_begins(word, "not ");
}

static bool is_pattern(colex_span word)
{
    return colex_contains(word, "*") || colex_contains(colex_from(word, 1), "+") ||
           colex_contains(word, "|") || colex_contains(word, "][") || colex_ends(word, "]?") ||
           colex_ends(word, ")?") || colex_contains(word, "∪") || colex_begins(word, "^") ||
           (colex_begins(word, "\\") && word.length == 2) ||
           (colex_contains(word, "[") && colex_contains(word, "-"));
}

/* "z-a", "aa..zz", "a-z A-Z", "a;b", "a or b", "(a,b)", "Σ-a". */
static bool is_other_list(colex_span word)
{
    const size_t dash = colex_until(word, "-").length;
    const colex_span before = colex_strip(colex_before(word, dash));
    return (dash + 1 < word.length && colex_is_one_char(before)) || has_inside(word, "..") ||
           has_inside(word, ";") || colex_contains(word, " or ") || colex_begins(word, "Σ") ||
           (colex_among(word.data[0], "({") && colex_contains(word, ","));
}

/* Few who write "0-a" or "A-z" mean the punctuation in between. */
colex_doubt colex_range_doubt(colex_run range)
{
    const bool mixed = colex_is_alphanumeric(range.first) && colex_is_alphanumeric(range.last) &&
                       range.first / 32 != range.last / 32;
    return mixed ? COLEX_DOUBT_LIST : COLEX_DOUBT_NONE;
}

colex_doubt colex_word_doubt(colex_span word)
{
    if (colex_is_one_of(word, "Σ ∑ other others otherwise else any default"))
        return COLEX_DOUBT_WILDCARD;
    if (colex_is_one_char(word))
        return COLEX_DOUBT_NONE;
    if (colex_is_one_of(word, "... …"))
        return COLEX_DOUBT_LIST;
    if (!has_operand(word))
        return colex_begins(word, ".*") || colex_begins(word, ".+") ? COLEX_DOUBT_PATTERN
                                                                    : COLEX_DOUBT_NONE;
    if (colex_contains(word, "->") || colex_contains(word, "→"))
        return COLEX_DOUBT_STACK;
    if (has_inside(word, "/") || colex_ends(word, "/"))
        return COLEX_DOUBT_MEALY;
    if (has_inside(word, ":") && !colex_contains(word, "::"))
        return COLEX_DOUBT_PAIR;
    if (is_formula(word))
        return COLEX_DOUBT_BOOLEAN;
    if (colex_made_of(word, "01X-") && !colex_made_of(word, "01") && !colex_made_of(word, "X") &&
        !colex_span_is(word, "-1"))
        return COLEX_DOUBT_BITS;
    if (is_pattern(word))
        return COLEX_DOUBT_PATTERN;
    return is_other_list(word) ? COLEX_DOUBT_LIST : COLEX_DOUBT_NONE;
}

colex_doubt colex_list_doubt(colex_span list)
{
    /* MONA writes a row for each track. */
    const bool rows = colex_contains(list, "\n") && !colex_contains(list, ",\n");
    if (rows && colex_made_of(list, "01X, \n"))
        return COLEX_DOUBT_BITS;
    return colex_contains(list, " || ") ? COLEX_DOUBT_BOOLEAN : COLEX_DOUBT_NONE;
}
