/* Reads the labels that particular programs write. Each program has an exact syntax, so nothing is
 * guessed here: a text that the program cannot have written is refused. So is a label that no
 * finite acceptor can have, such as a transducer's pair of symbols. */
#include "formats/labels/dialects.h"

#include "formats/labels/empty_moves.h"

/* ---- brics and Lucene ----
 *
 * A label is one character or one range: a, a-z, \u0020 or \U00000020. Punctuation is not escaped,
 * so ",--" is the range from the comma to the hyphen. */

bool colex_brics_range(colex_span text, colex_range *range)
{
    if (!colex_take_literal(&text, &range->first))
        return false;
    range->last = range->first;
    if (colex_take(&text, "-") && !colex_take_literal(&text, &range->last))
        return false;
    return text.length == 0 && range->first <= range->last;
}

colex_status colex_parse_brics(colex_cursor *cursor)
{
    colex_range range = {0};
    if (!colex_brics_range(cursor->rest, &range))
        return colex_cursor_fail(cursor, "is no character or range of brics or Lucene");
    return colex_cursor_range(cursor, range.first, range.last);
}

/* ---- OpenFst ----
 *
 * A label is input:output/weight, where the output and the weight may be left out. A symbol may
 * itself have a colon or a slash. Whether 0 is an empty move depends on the other labels of the
 * file, so the caller decides that. */

/* Matches "0.5", "-3", "1e+06" and "Infinity". */
static bool is_weight(colex_span text)
{
    if (colex_is_one_of(text, "Infinity -Infinity"))
        return true;
    return colex_made_of(text, COLEX_DIGITS "+-.e") && colex_has_any(text, COLEX_DIGITS);
}

/* Cuts "a/0.5" down to "a", and gives "0.5". If there is no weight it gives an empty text. */
static colex_span cut_off_weight(colex_span *text)
{
    size_t after_slash = text->length;
    while (after_slash > 0 && text->data[after_slash - 1] != '/')
        after_slash--;
    const bool has_symbol_and_slash = after_slash > 1;
    const colex_span weight = colex_from(*text, after_slash);
    if (!has_symbol_and_slash || !is_weight(weight))
        return (colex_span){0};
    *text = colex_before(*text, after_slash - 1);
    return weight;
}

/* Matches "a:a" and ":::", which is how an acceptor's symbol is drawn as a transducer's pair. */
static bool is_identity_pair(colex_span text)
{
    const size_t middle = text.length / 2;
    return middle > 0 && text.data[middle] == ':' &&
           colex_span_equal(colex_before(text, middle), colex_from(text, middle + 1));
}

static bool has_inner_colon(colex_span text)
{
    return text.length > 2 && memchr(text.data + 1, ':', text.length - 2) != NULL;
}

colex_status colex_parse_openfst(colex_cursor *cursor)
{
    colex_span symbol = cursor->rest;
    const colex_span weight = cut_off_weight(&symbol);
    if (weight.length > 0)
        colex_cursor_doubt(cursor, COLEX_DOUBT_WEIGHT);

    if (is_identity_pair(symbol))
        symbol = colex_before(symbol, symbol.length / 2);
    else if (has_inner_colon(symbol))
        return colex_cursor_fail(cursor, "is a transducer's input:output, and a transducer has no "
                                         "width; draw an acceptor with fstdraw --acceptor");

    /* Infinity is the zero of the semiring, so no accepting path takes this transition. */
    if (colex_span_is(weight, "Infinity"))
        return COLEX_OK;
    if (colex_means_empty_move(cursor->rules.epsilon, symbol))
        return colex_cursor_empty_move(cursor);
    return colex_cursor_symbol(cursor, symbol);
}

/* ---- foma ----
 *
 * A label lists symbols. Each is followed by a space, or by a backslash and an n, and nothing in it
 * is escaped. 0 is an empty move and @ is the wildcard. The symbols 0 and ? stand in quotes. */

/* Takes a symbol with what follows it, and gives the symbol alone. A symbol is never empty, so its
 * first byte belongs to it even if that is a space. */
static colex_span take_foma_symbol(colex_span *text)
{
    const colex_span whole = *text;
    for (size_t length = 1; length < whole.length; length++) {
        colex_span rest = colex_from(whole, length);
        if (colex_take(&rest, " ") || colex_take(&rest, "\\n")) {
            *text = rest;
            return colex_before(whole, length);
        }
    }
    *text = colex_from(whole, whole.length);
    return whole;
}

static bool is_foma_pair(colex_span symbol)
{
    return symbol.length >= strlen("<a:b>") && colex_begins(symbol, "<") &&
           colex_ends(symbol, ">") && colex_contains(symbol, ":");
}

/* Matches "@U.CASE.GEN@", whose letter is the operation. */
static bool is_flag_diacritic(colex_span symbol)
{
    return symbol.length >= strlen("@C.F@") && colex_begins(symbol, "@") && symbol.data[2] == '.' &&
           colex_ends(symbol, "@");
}

static colex_status add_foma_symbol(colex_cursor *cursor, colex_span symbol)
{
    if (is_foma_pair(symbol))
        return colex_cursor_fail(cursor, "has a transducer's <input:output>, and a transducer has "
                                         "no width; draw one side of it, with .u or .l");
    if (is_flag_diacritic(symbol))
        return colex_cursor_fail(cursor, "has a flag diacritic; use foma's 'eliminate flags'");
    if (colex_span_is(symbol, "@")) {
        cursor->meaning->wildcard = true;
        return COLEX_OK;
    }
    if (colex_span_is(symbol, "0"))
        return colex_cursor_empty_move(cursor);
    if (colex_span_is(symbol, "\"0\"") || colex_span_is(symbol, "\"?\""))
        symbol = colex_without_ends(symbol);
    return colex_cursor_symbol(cursor, symbol);
}

colex_status colex_parse_foma(colex_cursor *cursor)
{
    while (cursor->rest.length > 0) {
        const colex_span symbol = take_foma_symbol(&cursor->rest);
        COLEX_TRY(add_foma_symbol(cursor, symbol));
    }
    return COLEX_OK;
}

/* ---- Ragel ----
 *
 * A label lists keys and ranges of them, and may end in actions: "97..122, 'A', SP, DEF / go". A
 * key is Ragel's word for a character. Its bytes are signed by default, so the keys from -128 to -1
 * are the bytes from 128 to 255. DEF is the wildcard. */

enum { BYTE_VALUES = 256, MOST_NEGATIVE_KEY = -128 };

/* Matches 'a' and '\t'. Only letters are escaped, so ''' is a quote and '\' is a backslash. */
static bool take_quoted_key(colex_span *text, colex_char *character)
{
    colex_span rest = *text;
    if (!colex_take(&rest, "'"))
        return false;
    const bool may_be_escape = rest.length > 1 && colex_is_letter((unsigned char)rest.data[1]);
    const bool has_character =
        may_be_escape ? colex_take_literal(&rest, character) : colex_take_char(&rest, character);
    if (!has_character || !colex_take(&rest, "'"))
        return false;
    *text = rest;
    return true;
}

/* Matches 97 and -128. */
static bool take_numeric_key(colex_span *text, int32_t *key)
{
    colex_span rest = *text;
    const bool is_negative = colex_take(&rest, "-");
    const colex_span digits = colex_take_digits(&rest);
    const uint64_t greatest = is_negative ? -MOST_NEGATIVE_KEY : COLEX_LAST_CHAR;
    uint64_t magnitude = 0;
    if (!colex_span_number(digits, &magnitude) || magnitude > greatest)
        return false;
    *key = is_negative ? -(int32_t)magnitude : (int32_t)magnitude;
    *text = rest;
    return true;
}

static bool take_key(colex_span *text, int32_t *key)
{
    if (colex_take(text, "SP")) {
        *key = ' ';
        return true;
    }
    colex_char character = 0;
    if (take_quoted_key(text, &character)) {
        *key = (int32_t)character;
        return true;
    }
    return take_numeric_key(text, key);
}

/* Matches one key, or two with `dash` between them that do not descend: 'a' or 97..122. */
static bool take_key_range(colex_span *text, const char *dash, int32_t *first, int32_t *last)
{
    colex_span rest = *text;
    if (!take_key(&rest, first))
        return false;
    *last = *first;
    if (colex_take(&rest, dash) && !take_key(&rest, last))
        return false;
    if (*first > *last)
        return false;
    *text = rest;
    return true;
}

/* Keys on both sides of zero give two ranges: -2..1 is the bytes 254 to 255, and 0 to 1. */
static colex_status add_keys(colex_cursor *cursor, int32_t first, int32_t last)
{
    assert(MOST_NEGATIVE_KEY <= first && first <= last);
    if (first < 0) {
        const int32_t last_negative = COLEX_MIN(last, -1);
        COLEX_TRY(colex_cursor_range(cursor, (colex_char)(first + BYTE_VALUES),
                                     (colex_char)(last_negative + BYTE_VALUES)));
    }
    if (last < 0)
        return COLEX_OK;
    return colex_cursor_range(cursor, (colex_char)COLEX_MAX(first, 0), (colex_char)last);
}

static colex_status parse_ragel_item(colex_cursor *cursor)
{
    if (colex_take(&cursor->rest, "DEF")) {
        cursor->meaning->wildcard = true;
        return COLEX_OK;
    }
    int32_t first = 0;
    int32_t last = 0;
    if (!take_key_range(&cursor->rest, "..", &first, &last))
        return colex_cursor_fail(cursor, "is no list of Ragel's bytes or characters");
    return add_keys(cursor, first, last);
}

colex_status colex_parse_ragel(colex_cursor *cursor)
{
    COLEX_TRY(parse_ragel_item(cursor));
    while (colex_take(&cursor->rest, ", "))
        COLEX_TRY(parse_ragel_item(cursor));

    if (colex_begins(cursor->rest, "("))
        return colex_cursor_fail(cursor, "has a Ragel condition, which depends on the program");
    const bool actions_follow = colex_begins(cursor->rest, " / "); /* they consume no input */
    if (cursor->rest.length > 0 && !actions_follow)
        return colex_cursor_fail(cursor, "is no list of Ragel's bytes or characters");
    return COLEX_OK;
}

/* ---- JFlex ----
 *
 * A label is a set such as { ['0'-'9'][10]['x'] }. A character is written like a key of Ragel: in
 * quotes if it is printable, and otherwise as a number, which here is never negative. */

/* Matches ['0'-'9'] and [10]. */
static bool take_jflex_range(colex_span *text, colex_range *range)
{
    colex_span rest = *text;
    int32_t first = 0;
    int32_t last = 0;
    const bool matches = colex_take(&rest, "[") && take_key_range(&rest, "-", &first, &last) &&
                         colex_take(&rest, "]");
    if (!matches || first < 0)
        return false;
    *range = (colex_range){(colex_char)first, (colex_char)last};
    *text = rest;
    return true;
}

bool colex_is_jflex_set(colex_span text)
{
    if (!colex_take(&text, "{ "))
        return false;
    colex_range range = {0};
    size_t ranges = 0;
    while (take_jflex_range(&text, &range))
        ranges++;
    return ranges > 0 && colex_span_is(text, " }");
}

colex_status colex_parse_jflex_set(colex_cursor *cursor)
{
    cursor->rest = colex_from(cursor->rest, strlen("{ "));
    colex_range range = {0};
    while (take_jflex_range(&cursor->rest, &range))
        COLEX_TRY(colex_cursor_range(cursor, range.first, range.last));
    assert(colex_span_is(cursor->rest, " }"));
    return COLEX_OK;
}
