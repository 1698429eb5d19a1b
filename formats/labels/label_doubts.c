/* The signs that a label which can be read as a list of words was meant as something else. */
#include "formats/labels/label_doubts.h"

#include "automaton/labels.h"
#include "formats/labels/empty_moves.h"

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
           colex_ends(word, ")?") || colex_contains(word, "∪") ||
           (colex_begins(word, "\\") && word.length == 2) ||
           (colex_contains(word, "[") && colex_contains(word, "-"));
}

/* "z-a", "aa..zz", "a;b*", "(a,b)", "Σ-a". */
static bool is_other_list(colex_span word)
{
    const size_t dash = colex_until(word, "-").length;
    const colex_span before = colex_strip(colex_before(word, dash));
    return (dash + 1 < word.length && colex_is_one_char(before)) || has_inside(word, "..") ||
           has_inside(word, ";") || colex_contains(word, " or ") || colex_begins(word, "Σ") ||
           (colex_among(word.data[0], "({") && colex_contains(word, ","));
}

/* Few who write "0-a" or "A-z" mean the punctuation in between. */
colex_doubt colex_range_doubt(colex_range range)
{
    const bool mixed = colex_is_alphanumeric(range.first) && colex_is_alphanumeric(range.last) &&
                       range.first / 32 != range.last / 32;
    return mixed ? COLEX_DOUBT_LIST : COLEX_DOUBT_NONE;
}

static bool has_digit(colex_span text)
{
    return colex_has_any(text, COLEX_DIGITS);
}

/* "0x30 - 0x39", "x41-x5A", "007-010". */
static bool is_range_of_codes(colex_span word)
{
    static const char code_characters[] = COLEX_DIGITS "abcdefABCDEFxXuU";
    const colex_span first = colex_until(word, " -");
    colex_span last = colex_skip(colex_from(word, first.length), " ");
    if (!colex_take(&last, "-"))
        return false;
    last = colex_skip(last, " ");
    return colex_made_of(first, code_characters) && colex_made_of(last, code_characters) &&
           (has_digit(first) || has_digit(last));
}

/* "[10-20]", which as a class would be 1, 0-2 and 0. "[0-46-9]" has two dashes, so it is meant as a
 * class. */
static bool is_range_of_numbers(colex_span inside)
{
    const colex_span first = colex_take_digits(&inside);
    const bool has_dash = colex_take(&inside, "-");
    return first.length && has_dash && colex_made_of(inside, COLEX_DIGITS) &&
           first.length + inside.length > 2;
}

/* Whether some sign seems to separate the members, and not to be one: it comes twice, as in
 * "[a.b.c]", or stands between letters or digits, as in "[a|b]". */
static bool has_separators(colex_span inside)
{
    static const char signs[] = " '\".|;/";
    size_t counts[sizeof signs] = {0};
    for (size_t at = 0; at < inside.length; at++) {
        if (inside.data[at] == '\\') {
            at++;
            continue;
        }
        const char *const sign = memchr(signs, inside.data[at], sizeof signs - 1);
        if (!sign)
            continue;
        const bool is_between_operands =
            at > 0 && at + 1 < inside.length &&
            colex_is_alphanumeric((unsigned char)inside.data[at - 1]) &&
            colex_is_alphanumeric((unsigned char)inside.data[at + 1]);
        counts[sign - signs]++;
        if (counts[sign - signs] > 1 || (is_between_operands && colex_among(*sign, " |;/")))
            return true;
    }
    return false;
}

/* Whoever lists the members of a class puts them in order. A number may be in order too. */
static bool is_number_or_word(colex_span inside)
{
    enum { LONGEST_NUMBER = 4, SHORTEST_WORD = 3 };
    if (colex_made_of(inside, COLEX_DIGITS))
        return inside.data[0] != '0' && inside.length > 1 && inside.length <= LONGEST_NUMBER;
    bool ascends = true;
    for (size_t i = 1; i < inside.length; i++)
        ascends &= colex_upper_case(inside.data[i - 1]) <= colex_upper_case(inside.data[i]);
    return colex_has_only_letters(inside) && inside.length >= SHORTEST_WORD && !ascends;
}

/* "[+,-]". Commas between letters and digits make a list, with a doubt of its own. */
static bool lists_signs(colex_span inside)
{
    const bool is_pair = inside.length == 3 && colex_among(inside.data[1], ",|");
    return !colex_is_alphanumeric((unsigned char)inside.data[0]) &&
           (is_pair || has_inside(inside, ", "));
}

colex_doubt colex_class_doubt(colex_span inside)
{
    if (colex_names_empty_move(inside))
        return COLEX_DOUBT_MEMBERS;
    if (is_number_or_word(inside))
        return COLEX_DOUBT_BRACKETS;
    const bool is_posix_name =
        inside.length > 2 && colex_begins(inside, ":") && colex_ends(inside, ":");
    const bool has_codes =
        colex_begins(inside, "0x") || colex_begins(inside, "U+") || colex_begins(inside, "#x");
    const bool has_en_dash = has_inside(inside, "–");
    if (is_posix_name || has_codes || has_en_dash || lists_signs(inside) ||
        is_range_of_numbers(inside) || has_separators(inside))
        return COLEX_DOUBT_MEMBERS;
    return COLEX_DOUBT_NONE;
}

/* Each part of "insert coin" is a word; "10 20" and "a to z" are something else. */
static bool is_plain_phrase(colex_span phrase)
{
    size_t longest = 0;
    while (phrase.length) {
        const colex_span part = colex_until(phrase, " ");
        if (colex_is_one_of(part, "to through thru except but other else any all every etc"))
            return false;
        if (!colex_made_of(part, COLEX_DIGITS))
            longest = COLEX_MAX(longest, part.length);
        phrase = colex_skip(colex_from(phrase, part.length), " ");
    }
    return longest > 2;
}

/* Beyond ASCII, all but the blocks of punctuation and signs count as letters. */
static bool is_word_character(colex_char c)
{
    if (c < COLEX_ASCII_SIZE)
        return colex_is_alphanumeric(c) || c == '_';
    const bool signs =
        (c >= 0x2000 && c < 0x2070) || (c >= 0x20A0 && c < 0x3040) || (c >= 0xFE10 && c <= 0xFF20);
    return c >= 0xC0 && c != u'×' && c != u'÷' && !signs;
}

/* A name, a number or a phrase, perhaps with arguments in parentheses. */
static bool is_plain_word(colex_span word)
{
    enum { SHORTEST_DOTTED = 5 };
    if (colex_ends(word, ")"))
        word = colex_until(word, "(");
    if (word.length > 1 && word.data[0] == '-' && colex_is_digit((unsigned char)word.data[1]))
        word = colex_from(word, 1);
    const bool dotted = word.length >= SHORTEST_DOTTED || colex_made_of(word, COLEX_DIGITS ".");
    colex_span rest = word;
    bool first = true;
    for (colex_char c = 0; colex_take_char(&rest, &c); first = false) {
        const bool joins = !first && rest.length && c < COLEX_ASCII_SIZE &&
                           colex_among((char)c, dotted ? " -:." : " -:");
        if (!is_word_character(c) && !joins && (first || c != '\''))
            return false;
    }
    return word.length && (!colex_contains(word, " ") || is_plain_phrase(word));
}

static colex_doubt doubt_without_operand(colex_span word)
{
    if (colex_begins(word, ".*") || colex_begins(word, ".+"))
        return COLEX_DOUBT_PATTERN;
    if (colex_is_one_of(word, "() [] {} __"))
        return COLEX_DOUBT_EMPTY_WORD;
    return colex_is_one_of(
               word, "-> <- => <= >= == != <> ++ -- += -= *= /= && || :: := << >> ** // /* */ ..")
               ? COLEX_DOUBT_NONE
               : COLEX_DOUBT_UNUSUAL;
}

colex_doubt colex_word_doubt(colex_span word)
{
    if (colex_is_one_of(word, "Σ ∑ sigma other others otherwise else any anything default"))
        return COLEX_DOUBT_WILDCARD;
    if (colex_is_one_of(word, "\u00A0 \u200B τ ∅ Ø ø tau empty null nil none blank varepsilon "
                              "epsilion epislon espilon lamda") ||
        (colex_begins(word, "empty ") || colex_ends(word, "-move") ||
         colex_ends(word, "-transition")))
        return COLEX_DOUBT_EMPTY_WORD;
    if (colex_is_one_of(word, "… ⋯ etc etc."))
        return COLEX_DOUBT_UNUSUAL;
    if (colex_is_one_char(word))
        return COLEX_DOUBT_NONE;
    if (colex_span_is(word, "..."))
        return COLEX_DOUBT_UNSPLIT;
    if (!has_operand(word))
        return doubt_without_operand(word);
    if (colex_begins(word, "&") && colex_ends(word, ";"))
        return COLEX_DOUBT_ENTITY;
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
    if (colex_begins(word, "^"))
        return COLEX_DOUBT_CARET;
    if (is_pattern(word))
        return COLEX_DOUBT_PATTERN;
    if (is_other_list(word))
        return COLEX_DOUBT_UNSPLIT;
    if (is_range_of_codes(word))
        return COLEX_DOUBT_CODES;
    return is_plain_word(word) && !colex_contains(word, " - ") ? COLEX_DOUBT_NONE
                                                               : COLEX_DOUBT_UNUSUAL;
}

colex_doubt colex_list_doubt(colex_span list)
{
    /* MONA writes a row for each track. */
    const bool rows = colex_contains(list, "\n") && !colex_contains(list, ",\n");
    if (rows && colex_made_of(list, "01X, \n"))
        return COLEX_DOUBT_ROWS;
    return colex_contains(list, " || ") ? COLEX_DOUBT_BOOLEAN : COLEX_DOUBT_NONE;
}
