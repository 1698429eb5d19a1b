/* The signs that a label, which can be read as a list, was meant as something else.
 *
 * These are rules of thumb about what people write. They mostly decide warnings and refusals, but
 * they bear on the reading too: label_words.c splits a word only into pieces that are free of
 * doubt. A word is free of doubt only if it is known to be plain, so a notation that nobody foresaw
 * still gets a warning. */
#include "formats/labels/label_doubts.h"

#include "automaton/labels.h"
#include "formats/labels/empty_moves.h"

/* Whether `part` occurs with at least one byte before it and one after it. */
static bool has_inside(colex_span text, const char *part)
{
    if (text.length <= 2)
        return false;
    return colex_contains(colex_without_ends(text), part);
}

static bool is_alphanumeric_at(colex_span text, size_t at)
{
    return colex_is_alphanumeric((unsigned char)text.data[at]);
}

/* ---- Ranges ---- */

typedef enum character_kind { DIGIT, CAPITAL, SMALL_LETTER, NOT_ALPHANUMERIC } character_kind;

static character_kind kind_of(colex_char character)
{
    if (colex_is_digit(character))
        return DIGIT;
    if (character >= 'A' && character <= 'Z')
        return CAPITAL;
    if (character >= 'a' && character <= 'z')
        return SMALL_LETTER;
    return NOT_ALPHANUMERIC;
}

/* Few who write "0-a" or "A-z" mean the punctuation in between. */
colex_doubt colex_range_doubt(colex_range range)
{
    const character_kind first = kind_of(range.first);
    const character_kind last = kind_of(range.last);
    const bool is_mixed = first != last && first != NOT_ALPHANUMERIC && last != NOT_ALPHANUMERIC;
    return is_mixed ? COLEX_DOUBT_LIST : COLEX_DOUBT_NONE;
}

/* ---- Classes ---- */

/* Matches [12]. A class of digits more often begins with 0, as [01] does, or is long. */
static bool is_bracketed_number(colex_span inside)
{
    enum { SHORTEST_NUMBER = 2, LONGEST_NUMBER = 4 };
    return colex_made_of(inside, COLEX_DIGITS) && inside.data[0] != '0' &&
           inside.length >= SHORTEST_NUMBER && inside.length <= LONGEST_NUMBER;
}

/* Matches [coin]. Whoever lists the letters of a class puts them in order, as in [aeiou]. */
static bool is_bracketed_word(colex_span inside)
{
    enum { SHORTEST_WORD = 3 };
    if (inside.length < SHORTEST_WORD || !colex_has_only_letters(inside))
        return false;
    for (size_t at = 1; at < inside.length; at++)
        if (colex_upper_case(inside.data[at - 1]) > colex_upper_case(inside.data[at]))
            return true;
    return false;
}

/* Matches [10-20], which as a class would be 1, 0-2 and 0. [0-46-9] has two dashes, so it is meant
 * as a class. */
static bool is_range_of_numbers(colex_span inside)
{
    colex_span last = inside;
    const colex_span first = colex_take_digits(&last);
    const bool matches =
        first.length > 0 && colex_take(&last, "-") && colex_made_of(last, COLEX_DIGITS);
    return matches && (first.length > 1 || last.length > 1);
}

/* Whether some sign seems to separate the members, and not to be one: it comes twice, as in
 * [a.b.c] and ['a'], or stands between letters or digits, as in [a|b]. */
static bool has_separators(colex_span inside)
{
    static const char suspect_if_repeated[] = " |;/.'\"";
    static const char suspect_between_members[] = " |;/";
    bool is_seen[COLEX_ASCII_SIZE] = {false};
    bool is_escaped = false;
    for (size_t at = 0; at < inside.length; at++) {
        const char byte = inside.data[at];
        const bool is_suspect = !is_escaped && colex_among(byte, suspect_if_repeated);
        is_escaped = !is_escaped && byte == '\\';
        if (!is_suspect)
            continue;
        if (is_seen[(unsigned char)byte])
            return true;
        is_seen[(unsigned char)byte] = true;
        const bool is_between_members = at > 0 && at + 1 < inside.length &&
                                        is_alphanumeric_at(inside, at - 1) &&
                                        is_alphanumeric_at(inside, at + 1);
        if (is_between_members && colex_among(byte, suspect_between_members))
            return true;
    }
    return false;
}

/* Matches [+,-] and [+, -, *]. Commas between letters and digits have a doubt of their own. */
static bool lists_signs(colex_span inside)
{
    if (is_alphanumeric_at(inside, 0))
        return false;
    const bool is_pair = inside.length == strlen("+,-") && colex_among(inside.data[1], ",|");
    return is_pair || has_inside(inside, ", ");
}

/* Matches [:alpha:], [0x30-0x39] and [a–z], the last with an en dash. */
static bool has_foreign_notation(colex_span inside)
{
    const bool is_posix_name =
        inside.length > 2 && colex_begins(inside, ":") && colex_ends(inside, ":");
    const bool has_codes =
        colex_begins(inside, "0x") || colex_begins(inside, "U+") || colex_begins(inside, "#x");
    return is_posix_name || has_codes || has_inside(inside, "–");
}

colex_doubt colex_class_doubt(colex_span inside)
{
    assert(inside.length > 0);
    if (colex_names_empty_move(inside))
        return COLEX_DOUBT_MEMBERS;
    if (is_bracketed_number(inside) || is_bracketed_word(inside))
        return COLEX_DOUBT_BRACKETS;
    if (has_foreign_notation(inside) || is_range_of_numbers(inside))
        return COLEX_DOUBT_MEMBERS;
    if (lists_signs(inside) || has_separators(inside))
        return COLEX_DOUBT_MEMBERS;
    return COLEX_DOUBT_NONE;
}

/* ---- Plain words ---- */

/* Beyond ASCII, everything counts as a letter but the parts of Unicode that are mostly signs. */
static bool is_word_character(colex_char c)
{
    if (c < COLEX_ASCII_SIZE)
        return colex_is_alphanumeric(c) || c == '_';
    const bool is_latin_1_sign = c < u'À' || c == u'×' || c == u'÷';
    const bool is_general_punctuation = c >= 0x2000 && c <= 0x206F;
    /* The blocks from Currency Symbols to CJK Symbols and Punctuation, with arrows and mathematics.
     * The superscripts and subscripts just before them are letters, as in q₁. */
    const bool is_symbol = c >= 0x20A0 && c <= 0x303F;
    /* From the block Vertical Forms up to the fullwidth @, after which its letters begin. */
    const bool is_presentation_form = c >= 0xFE10 && c <= 0xFF20;
    return !is_latin_1_sign && !is_general_punctuation && !is_symbol && !is_presentation_form;
}

/* Matches "coin", "q'", "time-out" and "door.open". A short name with a dot, such as "a.b", may be
 * a concatenation, so it matches only if it is a number. */
static bool is_name_or_number(colex_span word)
{
    enum { SHORTEST_DOTTED_NAME = 5 };
    const bool may_have_dots =
        word.length >= SHORTEST_DOTTED_NAME || colex_made_of(word, COLEX_DIGITS ".");
    const char *const joiners = may_have_dots ? " -:." : " -:";
    colex_span rest = word;
    colex_char character = 0;
    bool is_first = true;
    while (colex_take_char(&rest, &character)) {
        const bool is_inner = !is_first && rest.length > 0;
        const bool is_joiner =
            is_inner && character < COLEX_ASCII_SIZE && colex_among((char)character, joiners);
        const bool is_prime = !is_first && character == '\'';
        if (!is_word_character(character) && !is_joiner && !is_prime)
            return false;
        is_first = false;
    }
    return word.length > 0;
}

/* Matches "insert coin", but not "10 20", "aa bb" or "a to z". Some part must be a real word, and
 * none may be a word with which people describe a set. */
static bool is_plain_phrase(colex_span phrase)
{
    enum { SHORTEST_REAL_WORD = 3 };
    static const char words_of_sets[] = "to through thru except but other else any all every etc";
    bool has_real_word = false;
    while (phrase.length > 0) {
        const colex_span part = colex_take_item(&phrase, " ");
        if (colex_is_one_of(part, words_of_sets))
            return false;
        if (part.length >= SHORTEST_REAL_WORD && !colex_made_of(part, COLEX_DIGITS))
            has_real_word = true;
    }
    return has_real_word;
}

/* A name, a number or a phrase, perhaps with arguments in parentheses, as in "send(x, y)". */
static bool is_plain_word(colex_span word)
{
    if (colex_contains(word, " - ")) /* a range or a difference, as in "letters - vowels" */
        return false;
    if (colex_ends(word, ")"))
        word = colex_until(word, "(");
    const bool is_negative_number =
        word.length > 1 && word.data[0] == '-' && colex_is_digit((unsigned char)word.data[1]);
    if (is_negative_number)
        word = colex_from(word, 1);
    if (!is_name_or_number(word))
        return false;
    return !colex_contains(word, " ") || is_plain_phrase(word);
}

/* ---- Words that look like something else ---- */

static bool may_mean_any_symbol(colex_span word)
{
    return colex_is_one_of(word, "Σ ∑ sigma other others otherwise else any anything default");
}

/* These are less certain than the names that colex_names_empty_move() knows. */
static bool may_mean_empty_move(colex_span word)
{
    static const char names[] = "\u00A0 \u200B " /* the no-break and the zero-width space */
                                "τ ∅ Ø ø tau empty null nil none blank varepsilon "
                                "epsilion epislon espilon lamda"; /* misspellings */
    if (colex_is_one_of(word, names))
        return true;
    return colex_begins(word, "empty ") || colex_ends(word, "-move") ||
           colex_ends(word, "-transition");
}

/* Whether the word has no letter, no digit and nothing beyond ASCII. */
static bool is_all_punctuation(colex_span word)
{
    for (size_t at = 0; at < word.length; at++) {
        const unsigned char byte = (unsigned char)word.data[at];
        if (byte >= COLEX_ASCII_SIZE || colex_is_alphanumeric(byte))
            return false;
    }
    return true;
}

static colex_doubt punctuation_doubt(colex_span word)
{
    /* These are ordinary symbols in a lexer's alphabet. */
    static const char operators[] =
        "-> <- => <= >= == != <> ++ -- += -= *= /= && || :: := << >> ** // /* */ ..";
    if (colex_span_is(word, "..."))
        return COLEX_DOUBT_UNSPLIT;
    if (colex_begins(word, ".*") || colex_begins(word, ".+"))
        return COLEX_DOUBT_PATTERN;
    if (colex_is_one_of(word, "() [] {} __"))
        return COLEX_DOUBT_EMPTY_WORD;
    return colex_is_one_of(word, operators) ? COLEX_DOUBT_NONE : COLEX_DOUBT_UNUSUAL;
}

/* Matches "p & q", "p ∨ q", "!p" and "not p". */
static bool is_formula(colex_span word)
{
    const bool has_conjunction =
        has_inside(word, "&") || colex_contains(word, "∧") || colex_contains(word, " and ");
    const bool has_disjunction = colex_contains(word, "∨");
    const bool is_negation = colex_begins(word, "¬") || colex_begins(word, "!") ||
                             colex_begins(word, "~") || colex_begins(word, "not ");
    return has_conjunction || has_disjunction || is_negation;
}

/* Matches "0X1" and "1-0", in which X and the hyphen stand for either bit. */
static bool is_bit_vector(colex_span word)
{
    if (!colex_made_of(word, "01X-"))
        return false;
    const bool is_number = colex_made_of(word, "01") || colex_span_is(word, "-1");
    const bool is_name = colex_made_of(word, "X");
    return !is_number && !is_name;
}

/* Matches "a*", "(a|b)", "[ab]?", "\D" and "x[0-9]". A plus at the start is a sign, as in "+1". */
static bool is_pattern(colex_span word)
{
    const bool has_repetition =
        colex_contains(word, "*") || colex_contains(colex_from(word, 1), "+");
    const bool is_optional = colex_ends(word, "]?") || colex_ends(word, ")?");
    const bool has_union = colex_contains(word, "|") || colex_contains(word, "∪");
    const bool is_escape = word.length == strlen("\\D") && colex_begins(word, "\\");
    const bool has_class =
        colex_contains(word, "][") || (colex_contains(word, "[") && colex_contains(word, "-"));
    return has_repetition || is_optional || has_union || is_escape || has_class;
}

/* Matches what is like a range or a list, though it could not be read as one: "z-a", "aa..zz",
 * "a;b?", "(a,b)" and "Σ\a". */
static bool is_unsplit_list(colex_span word)
{
    const colex_span before_hyphen = colex_until(word, "-");
    const bool has_text_after_hyphen = before_hyphen.length + 1 < word.length;
    const bool is_like_range =
        (has_text_after_hyphen && colex_is_one_char(colex_strip(before_hyphen))) ||
        has_inside(word, "..");
    const bool has_separator = has_inside(word, ";") || colex_contains(word, " or ");
    const bool is_tuple_or_set = colex_among(word.data[0], "({") && colex_contains(word, ",");
    const bool is_part_of_alphabet = colex_begins(word, "Σ");
    return is_like_range || has_separator || is_tuple_or_set || is_part_of_alphabet;
}

/* Matches "0x30 - 0x39", "x41-x5A" and "007-010". */
static bool is_range_of_codes(colex_span word)
{
    static const char code_characters[] = COLEX_DIGITS "abcdefABCDEFxXuU";
    const colex_span first = colex_until(word, " -");
    colex_span rest = colex_skip(colex_from(word, first.length), " ");
    if (!colex_take(&rest, "-"))
        return false;
    const colex_span last = colex_skip(rest, " ");
    return colex_made_of(first, code_characters) && colex_made_of(last, code_characters) &&
           colex_has_any(word, COLEX_DIGITS);
}

/* The doubt about a word that has the operators of some other notation. A word may fit several, and
 * then the first decides. */
static colex_doubt notation_doubt(colex_span word)
{
    if (colex_begins(word, "&") && colex_ends(word, ";"))
        return COLEX_DOUBT_ENTITY;
    if (colex_contains(word, "->") || colex_contains(word, "→"))
        return COLEX_DOUBT_STACK;
    if (has_inside(word, "/") || colex_ends(word, "/"))
        return COLEX_DOUBT_MEALY;
    if (has_inside(word, ":") && !colex_contains(word, "::")) /* "Token::Plus" is a name */
        return COLEX_DOUBT_PAIR;
    if (is_formula(word))
        return COLEX_DOUBT_BOOLEAN;
    if (is_bit_vector(word))
        return COLEX_DOUBT_BITS;
    if (colex_begins(word, "^"))
        return COLEX_DOUBT_CARET;
    if (is_pattern(word))
        return COLEX_DOUBT_PATTERN;
    if (is_unsplit_list(word))
        return COLEX_DOUBT_UNSPLIT;
    if (is_range_of_codes(word))
        return COLEX_DOUBT_CODES;
    return COLEX_DOUBT_NONE;
}

colex_doubt colex_word_doubt(colex_span word)
{
    if (may_mean_any_symbol(word))
        return COLEX_DOUBT_WILDCARD;
    if (may_mean_empty_move(word))
        return COLEX_DOUBT_EMPTY_WORD;
    const bool may_mean_and_so_on = colex_is_one_of(word, "… ⋯ etc etc.");
    if (may_mean_and_so_on)
        return COLEX_DOUBT_UNUSUAL;
    if (colex_is_one_char(word))
        return COLEX_DOUBT_NONE;
    if (is_all_punctuation(word))
        return punctuation_doubt(word);
    const colex_doubt doubt = notation_doubt(word);
    if (doubt != COLEX_DOUBT_NONE)
        return doubt;
    return is_plain_word(word) ? COLEX_DOUBT_NONE : COLEX_DOUBT_UNUSUAL;
}

/* ---- Whole lists ---- */

colex_doubt colex_list_doubt(colex_span list)
{
    /* MONA writes bit vectors as columns, with a line for each variable. A line that ends in a
     * comma is only a long list that was wrapped. */
    const bool has_rows = colex_contains(list, "\n") && !colex_contains(list, ",\n");
    if (has_rows && colex_made_of(list, "01X, \n"))
        return COLEX_DOUBT_ROWS;
    if (colex_contains(list, " || "))
        return COLEX_DOUBT_BOOLEAN;
    return COLEX_DOUBT_NONE;
}
