/* Reads an unquoted word of a list. Most words are one symbol, but these forms are several:
 *
 *     a range of numbers          10-20
 *     pieces with a separator     a;b   a or b   a+b   a/b/c   a b
 *     joined ranges               a-zA-Z0-9_
 *
 * Each could also be the name of one symbol, so it is split with COLEX_DOUBT_LIST. The dots of
 * "a, b, …, z" are read here too, since they stand for a range of numbers or of letters. */
#include "formats/labels/label_words.h"

#include "formats/labels/empty_moves.h"
#include "formats/labels/label_class.h"
#include "formats/labels/label_doubts.h"

/* Each number of a range is a symbol of its own, so without a limit a short label could fill the
 * memory. This one lets 0-255 pass. */
enum { MOST_NUMBERS = 256 };

bool colex_take_dash(colex_span *text)
{
    colex_span rest = colex_skip(*text, " \t\r");
    const bool has_dash = colex_take(&rest, "-") || colex_take(&rest, "–") ||
                          colex_take(&rest, "...") || colex_take(&rest, "..") ||
                          colex_take(&rest, "…");
    if (has_dash)
        *text = colex_skip(rest, " \t\r");
    return has_dash;
}

/* Adds one symbol that stood without quotes, or the empty move that it names. */
static colex_status add_bare_symbol(colex_cursor *cursor, colex_span symbol)
{
    if (colex_is_one_char(symbol))
        colex_cursor_doubt(cursor, COLEX_DOUBT_SIGN);
    if (colex_means_empty_move(cursor->rules.epsilon, symbol))
        return colex_cursor_empty_move(cursor);
    return colex_cursor_symbol(cursor, symbol);
}

/* ---- Ranges of numbers ---- */

/* Matches 10-20 and 9..11, if they ascend. */
static bool is_number_range(colex_span word, uint64_t *first, uint64_t *last)
{
    const colex_span digits = colex_take_digits(&word);
    const bool matches = colex_span_plain_number(digits, first) && colex_take_dash(&word) &&
                         colex_span_plain_number(word, last);
    return matches && *first < *last;
}

static colex_status add_numbers(colex_cursor *cursor, uint64_t first, uint64_t last)
{
    assert(first <= last);
    if (last - first >= MOST_NUMBERS)
        return colex_cursor_fail(cursor, "has a range of more than 256 numbers");
    /* The loop counts steps, since `last` may be the greatest number that there is. */
    for (uint64_t step = 0; step <= last - first; step++)
        COLEX_TRY(colex_cursor_symbol(cursor, COLEX_NUMBER_SPAN(first + step)));
    return COLEX_OK;
}

/* ---- Joined ranges ---- */

/* Whether the range ascends between two digits, two small letters or two capitals. */
static bool is_plain_range(colex_range range)
{
    return range.first < range.last && colex_is_alphanumeric(range.first) &&
           colex_is_alphanumeric(range.last) && colex_range_doubt(range) == COLEX_DOUBT_NONE;
}

/* Matches a-z and 0..9. */
static bool take_plain_range(colex_span *text, colex_range *range)
{
    colex_span rest = *text;
    const bool matches = colex_take_char(&rest, &range->first) && colex_take_dash(&rest) &&
                         colex_take_char(&rest, &range->last);
    if (!matches || !is_plain_range(*range))
        return false;
    *text = rest;
    return true;
}

/* Matches a-zA-Z0-9_: one or more plain ranges, and perhaps an underscore at the end. */
static bool is_joined_ranges(colex_span word)
{
    colex_range range = {0};
    size_t ranges = 0;
    while (take_plain_range(&word, &range))
        ranges++;
    return ranges > 0 && (word.length == 0 || colex_span_is(word, "_"));
}

static colex_status add_joined_ranges(colex_cursor *cursor, colex_span word)
{
    colex_range range = {0};
    while (take_plain_range(&word, &range))
        COLEX_TRY(colex_cursor_range(cursor, range.first, range.last));
    if (word.length == 0)
        return COLEX_OK;
    assert(colex_span_is(word, "_"));
    return colex_cursor_symbol(cursor, word);
}

/* ---- Pieces with a separator ---- */

typedef struct piece_separator {
    const char *text;
    size_t least_pieces;
    bool between_words; /* the pieces may be words, and not only characters and ranges */
} piece_separator;

/* The first that fits a word splits it. */
static const piece_separator separators[] = {
    {.text = ";", .least_pieces = 2, .between_words = true},
    {.text = " or ", .least_pieces = 2, .between_words = true},
    {.text = "∪", .least_pieces = 2, .between_words = true},
    {.text = "+", .least_pieces = 2}, /* "ab+b" is more likely a pattern */
    {.text = "/", .least_pieces = 3}, /* "a/b" is as likely a Mealy machine's pair */
    {.text = " ", .least_pieces = 2}, /* "insert coin" is one symbol */
    {.text = "\t", .least_pieces = 2, .between_words = true},
};

/* Takes the next piece with the separator after it, and gives the piece stripped. */
static colex_span take_piece(colex_span *text, const char *separator)
{
    const colex_span whole = *text;
    const size_t separator_length = strlen(separator);
    const char *const found = memmem(whole.data, whole.length, separator, separator_length);
    if (!found) {
        *text = colex_from(whole, whole.length);
        return colex_strip(whole);
    }
    const size_t piece_length = (size_t)(found - whole.data);
    *text = colex_strip(colex_from(whole, piece_length + separator_length));
    return colex_strip(colex_before(whole, piece_length));
}

static bool is_piece(colex_span text, const piece_separator *separator)
{
    if (colex_is_one_char(text) || is_joined_ranges(text))
        return true;
    return separator->between_words && text.length > 0 &&
           colex_word_doubt(text) == COLEX_DOUBT_NONE;
}

static bool is_split_by(colex_span word, const piece_separator *separator)
{
    if (!colex_contains(word, separator->text))
        return false;
    size_t pieces = 0;
    while (word.length > 0) {
        const colex_span piece = take_piece(&word, separator->text);
        if (!is_piece(piece, separator))
            return false;
        pieces++;
    }
    return pieces >= separator->least_pieces;
}

/* The separator that splits the word, or NULL. Our own DOT writes a symbol such as a;b bare, so in
 * that style only the separators with a space count: a symbol with a space is always quoted. */
static const char *find_separator(colex_label_style style, colex_span word)
{
    for (size_t i = 0; i < COLEX_COUNT(separators); i++) {
        const piece_separator *const separator = &separators[i];
        const bool has_space = separator->text[0] == ' ';
        if (style == COLEX_STYLE_OWN && !has_space)
            continue;
        if (is_split_by(word, separator))
            return separator->text;
    }
    return NULL;
}

static colex_status add_pieces(colex_cursor *cursor, colex_span word, const char *separator)
{
    /* Spaces split "a / 1" and "p & q" too, which are a Mealy machine's pair and a formula. */
    if (strcmp(separator, " ") == 0) {
        const colex_doubt as_one_word = colex_word_doubt(word);
        if (as_one_word >= COLEX_DOUBT_PATTERN)
            colex_cursor_doubt(cursor, as_one_word);
    }
    while (word.length > 0) {
        const colex_span piece = take_piece(&word, separator);
        if (is_joined_ranges(piece))
            COLEX_TRY(add_joined_ranges(cursor, piece));
        else
            COLEX_TRY(add_bare_symbol(cursor, piece));
    }
    return COLEX_OK;
}

/* ---- A word ---- */

colex_status colex_parse_word(colex_cursor *cursor, colex_span word)
{
    if (colex_means_empty_move(cursor->rules.epsilon, word))
        return add_bare_symbol(cursor, word);
    if (word.length == strlen("\\d") && colex_begins_with_class_escape(word))
        return colex_parse_class(cursor, word);

    uint64_t first = 0;
    uint64_t last = 0;
    if (is_number_range(word, &first, &last)) {
        colex_cursor_doubt(cursor, COLEX_DOUBT_LIST);
        return add_numbers(cursor, first, last);
    }
    const char *const separator = find_separator(cursor->rules.style, word);
    if (separator) {
        colex_cursor_doubt(cursor, COLEX_DOUBT_LIST);
        return add_pieces(cursor, word, separator);
    }
    if (is_joined_ranges(word)) {
        colex_cursor_doubt(cursor, COLEX_DOUBT_LIST);
        return add_joined_ranges(cursor, word);
    }
    colex_cursor_doubt(cursor, colex_word_doubt(word));
    return add_bare_symbol(cursor, word);
}

/* ---- Dots for "and so on" ----
 *
 * The dots count up in steps of one, from the item before them to the item after them. If the two
 * items before them show a greater step, as in "0, 2, …, 8", the label is refused. */

static colex_status refuse_dots(const colex_cursor *cursor)
{
    return colex_cursor_fail(cursor, "has dots for 'and so on' that do not go up in steps of one; "
                                     "write the symbols out");
}

static colex_status continue_numbers(colex_cursor *cursor, const colex_span before[2],
                                     colex_span after)
{
    uint64_t from = 0;
    uint64_t to = 0;
    const bool ascends = colex_span_plain_number(before[1], &from) &&
                         colex_span_plain_number(after, &to) && from < to;
    if (!ascends)
        return refuse_dots(cursor);
    uint64_t earlier = 0;
    const bool has_greater_step =
        colex_span_plain_number(before[0], &earlier) && earlier + 1 < from;
    if (has_greater_step)
        return refuse_dots(cursor);
    colex_cursor_doubt(cursor, COLEX_DOUBT_DOTS);
    return add_numbers(cursor, from + 1, to);
}

/* Whether two items are one character each, and the ends of a plain range. */
static bool are_ends_of_range(colex_span first, colex_span last, colex_range *range)
{
    if (first.length != 1 || last.length != 1)
        return false;
    *range = (colex_range){(unsigned char)first.data[0], (unsigned char)last.data[0]};
    return is_plain_range(*range);
}

static colex_status continue_letters(colex_cursor *cursor, const colex_span before[2],
                                     colex_span after)
{
    colex_range letters = {0};
    if (!are_ends_of_range(before[1], after, &letters))
        return refuse_dots(cursor);
    /* In "Z, a, …, z" the Z is of another kind, and so shows no step. */
    colex_range step = {0};
    const bool has_greater_step =
        are_ends_of_range(before[0], before[1], &step) && step.last - step.first > 1;
    if (has_greater_step)
        return refuse_dots(cursor);
    colex_cursor_doubt(cursor, COLEX_DOUBT_DOTS);
    return colex_cursor_range(cursor, letters.first + 1, letters.last);
}

colex_status colex_parse_and_so_on(colex_cursor *cursor, const colex_span before[2],
                                   colex_span after)
{
    if (colex_made_of(before[1], COLEX_DIGITS))
        return continue_numbers(cursor, before, after);
    return continue_letters(cursor, before, after);
}
