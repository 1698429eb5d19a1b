#include "formats/labels/label_words.h"

#include "formats/labels/empty_moves.h"
#include "formats/labels/label_class.h"
#include "formats/labels/label_doubts.h"

enum { MOST_NUMBERS = 256 };

bool colex_take_dash(colex_span *text)
{
    colex_span rest = colex_skip(*text, " \t\r");
    if (!colex_take(&rest, "-") && !colex_take(&rest, "...") && !colex_take(&rest, "..") &&
        !colex_take(&rest, "–") && !colex_take(&rest, "…"))
        return false;
    *text = colex_skip(rest, " \t\r");
    return true;
}

static bool take_number(colex_span *text, uint64_t *number)
{
    const colex_span digits = colex_take_digits(text);
    return colex_span_number(digits, number) && (digits.length == 1 || digits.data[0] != '0');
}

static bool is_number(colex_span text, uint64_t *number)
{
    return take_number(&text, number) && !text.length;
}

static bool is_number_range(colex_span word, uint64_t *first, uint64_t *last)
{
    return take_number(&word, first) && colex_take_dash(&word) && is_number(word, last) &&
           *first < *last;
}

static colex_status add_numbers(colex_cursor *cursor, uint64_t first, uint64_t last)
{
    if (last - first >= MOST_NUMBERS)
        return colex_cursor_fail(cursor, "has a range of more than 256 numbers");
    for (uint64_t step = 0; step <= last - first; step++)
        COLEX_TRY(colex_cursor_symbol(cursor, COLEX_NUMBER_SPAN(first + step)));
    return COLEX_OK;
}

static colex_status add_symbol(colex_cursor *cursor, colex_span symbol)
{
    const bool empty = colex_means_empty_move(cursor->rules.epsilon, symbol);
    if (colex_is_one_char(symbol))
        colex_cursor_doubt(cursor, COLEX_DOUBT_SIGN);
    return colex_cursor_symbol(cursor, empty ? (colex_span){0} : symbol);
}

/* ---- a-zA-Z0-9_ ---- */

/* Between two digits, two small letters or two capitals. */
static bool take_plain_range(colex_span *text, colex_range *range)
{
    colex_span rest = *text;
    const bool found = colex_take_char(&rest, &range->first) && colex_take_dash(&rest) &&
                       colex_take_char(&rest, &range->last) && range->first < range->last &&
                       colex_is_alphanumeric(range->first) && colex_is_alphanumeric(range->last) &&
                       !colex_range_doubt(*range);
    if (found)
        *text = rest;
    return found;
}

static bool is_joined_ranges(colex_span word)
{
    colex_range range = {0};
    size_t ranges = 0;
    while (take_plain_range(&word, &range))
        ranges++;
    return ranges && (!word.length || colex_span_is(word, "_"));
}

static colex_status add_joined_ranges(colex_cursor *cursor, colex_span word)
{
    for (colex_range range = {0}; take_plain_range(&word, &range);)
        COLEX_TRY(colex_cursor_range(cursor, range.first, range.last));
    return word.length ? colex_cursor_symbol(cursor, word) : COLEX_OK;
}

/* ---- a;b, a or b, a+b, a/b/c, a b ---- */

typedef struct list_separator {
    const char *text;
    size_t least_pieces;
    bool between_words; /* and not only between characters and ranges */
} list_separator;

/* "a/b" is as likely to be a Mealy machine's pair, and "insert coin" is a word. */
static const list_separator separators[] = {{";", 2, true},  {" or ", 2, true}, {"∪", 2, true},
                                            {"+", 2, false}, {"/", 3, false},   {" ", 2, false},
                                            {"\t", 2, true}};

static colex_span take_piece(colex_span *text, const char *separator)
{
    const char *const end = memmem(text->data, text->length, separator, strlen(separator));
    const colex_span piece = colex_before(*text, end ? (size_t)(end - text->data) : text->length);
    *text = colex_strip(colex_from(*text, piece.length + (end ? strlen(separator) : 0)));
    return colex_strip(piece);
}

static bool is_split_by(colex_span word, list_separator separator)
{
    size_t pieces = 0;
    for (; word.length; pieces++) {
        const colex_span piece = take_piece(&word, separator.text);
        const bool simple = colex_is_one_char(piece) || is_joined_ranges(piece) ||
                            (separator.between_words && piece.length && !colex_word_doubt(piece));
        if (!simple)
            return false;
    }
    return pieces >= separator.least_pieces;
}

static colex_status add_pieces(colex_cursor *cursor, colex_span word, const char *separator)
{
    while (word.length) {
        const colex_span piece = take_piece(&word, separator);
        COLEX_TRY(is_joined_ranges(piece) ? add_joined_ranges(cursor, piece)
                                          : add_symbol(cursor, piece));
    }
    return COLEX_OK;
}

/* NULL for a word that is no list. Our own DOT has such words bare. */
static const char *separator_in(const colex_cursor *cursor, colex_span word)
{
    for (size_t i = 0; i < COLEX_COUNT(separators); i++) {
        const bool possible = cursor->rules.style != COLEX_STYLE_OWN || *separators[i].text == ' ';
        if (possible && colex_contains(word, separators[i].text) &&
            is_split_by(word, separators[i]))
            return separators[i].text;
    }
    return NULL;
}

colex_status colex_parse_word(colex_cursor *cursor, colex_span word)
{
    if (colex_means_empty_move(cursor->rules.epsilon, word))
        return add_symbol(cursor, word);
    if (word.length == 2 && word.data[0] == '\\' && colex_among(word.data[1], "dws"))
        return colex_parse_class(cursor, word);
    uint64_t first = 0;
    uint64_t last = 0;
    const bool numbers = is_number_range(word, &first, &last);
    const char *const separator = separator_in(cursor, word);
    if (!numbers && !separator && !is_joined_ranges(word)) {
        colex_cursor_doubt(cursor, colex_word_doubt(word));
        return add_symbol(cursor, word);
    }
    colex_cursor_doubt(cursor, COLEX_DOUBT_LIST);
    if (separator && strcmp(separator, " ") == 0 && colex_word_doubt(word) >= COLEX_DOUBT_PATTERN)
        colex_cursor_doubt(cursor, colex_word_doubt(word)); /* as in "a / 1" */
    if (numbers)
        return add_numbers(cursor, first, last);
    return separator ? add_pieces(cursor, word, separator) : add_joined_ranges(cursor, word);
}

/* ---- a, b, …, z ---- */

static bool is_alphanumeric_char(colex_span text, uint64_t *character)
{
    *character = text.length ? (unsigned char)text.data[0] : 0;
    return text.length == 1 && colex_is_alphanumeric((colex_char)*character);
}

colex_status colex_parse_and_so_on(colex_cursor *cursor, const colex_span before[2],
                                   colex_span after)
{
    bool (*const value_of)(colex_span, uint64_t *) =
        colex_made_of(before[1], COLEX_DIGITS) ? is_number : is_alphanumeric_char;
    uint64_t earlier = 0;
    uint64_t last = 0;
    uint64_t end = 0;
    const bool known = value_of(before[1], &last) && value_of(after, &end) && last < end;
    const bool leaps = value_of(before[0], &earlier) && earlier + 1 < last &&
                       (value_of == is_number || earlier / 32 == last / 32);
    const colex_range letters = {(colex_char)last, (colex_char)end};
    if (!known || leaps || (value_of != is_number && colex_range_doubt(letters)))
        return colex_cursor_fail(cursor,
                                 "has dots for 'and so on' that do not go up in steps of one; "
                                 "write the symbols out");
    colex_cursor_doubt(cursor, COLEX_DOUBT_DOTS);
    return value_of == is_number ? add_numbers(cursor, last + 1, end)
                                 : colex_cursor_range(cursor, letters.first + 1, letters.last);
}
