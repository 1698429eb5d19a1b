#include "formats/labels/dialects.h"

#include "formats/labels/empty_moves.h"

/* ---- brics and Lucene: a, a-z, ,--, \u0020, \U00000020 ---- */

bool colex_brics_range(colex_span text, colex_range *range)
{
    if (!colex_take_literal(&text, &range->first))
        return false;
    range->last = range->first;
    if (colex_take(&text, "-") && !colex_take_literal(&text, &range->last))
        return false;
    return !text.length && range->first <= range->last;
}

colex_status colex_parse_brics(colex_cursor *cursor)
{
    colex_range range = {0};
    if (!colex_brics_range(cursor->rest, &range))
        return colex_cursor_fail(cursor, "is no character or range of brics or Lucene");
    return colex_cursor_range(cursor, range.first, range.last);
}

/* ---- OpenFst: in:out/weight. Whether 0 is an empty move depends on the other labels. ---- */

static colex_span take_weight(colex_span *text)
{
    size_t begin = text->length;
    while (begin > 0 && text->data[begin - 1] != '/')
        begin--;
    if (begin <= 1) /* there is no slash, or no symbol before it */
        return (colex_span){0};
    const colex_span weight = colex_from(*text, begin);
    if (!colex_is_one_of(weight, "Infinity -Infinity") &&
        (!colex_made_of(weight, COLEX_DIGITS "+-.e") || colex_made_of(weight, "+-.e")))
        return (colex_span){0};
    text->length -= weight.length + 1;
    return weight;
}

colex_status colex_parse_openfst(colex_cursor *cursor)
{
    colex_span symbol = cursor->rest;
    const colex_span weight = take_weight(&symbol);
    if (weight.length)
        colex_cursor_doubt(cursor, COLEX_DOUBT_WEIGHT);
    const size_t half = symbol.length / 2;
    if (half && symbol.data[half] == ':' &&
        colex_span_equal(colex_before(symbol, half), colex_from(symbol, half + 1)))
        symbol.length = half;
    else if (symbol.length > 2 && memchr(symbol.data + 1, ':', symbol.length - 2))
        return colex_cursor_fail(cursor, "is a transducer's input:output, and a transducer has no "
                                         "width; draw an acceptor with fstdraw --acceptor");
    if (colex_span_is(weight, "Infinity")) /* the semiring's zero: no path takes this arc */
        return COLEX_OK;
    return colex_cursor_symbol(
        cursor, colex_means_empty_move(cursor->rules.epsilon, symbol) ? (colex_span){0} : symbol);
}

/* ---- foma: a space or the two characters \n follow each symbol, and nothing is escaped ---- */

static colex_span take_foma_symbol(colex_span *text)
{
    const colex_span all = *text;
    for (size_t length = 1; length < all.length; length++) {
        *text = colex_from(all, length);
        if (colex_take(text, " ") || colex_take(text, "\\n"))
            return colex_before(all, length);
    }
    *text = colex_from(all, all.length);
    return all;
}

static colex_status add_foma_symbol(colex_cursor *cursor, colex_span symbol)
{
    if (symbol.length > 4 && symbol.data[0] == '<' && colex_ends(symbol, ">") &&
        colex_contains(symbol, ":"))
        return colex_cursor_fail(cursor, "has a transducer's <input:output>, and a transducer has "
                                         "no width; draw one side of it, with .u or .l");
    if (symbol.length > 4 && symbol.data[0] == '@' && symbol.data[2] == '.' &&
        colex_ends(symbol, "@"))
        return colex_cursor_fail(cursor, "has a flag diacritic; use foma's 'eliminate flags'");
    if (colex_span_is(symbol, "@")) {
        cursor->meaning->wildcard = true;
        return COLEX_OK;
    }
    if (colex_is_one_of(symbol, "\"0\" \"?\""))
        return colex_cursor_symbol(cursor, (colex_span){symbol.data + 1, 1});
    return colex_cursor_symbol(cursor, colex_span_is(symbol, "0") ? (colex_span){0} : symbol);
}

colex_status colex_parse_foma(colex_cursor *cursor)
{
    while (cursor->rest.length)
        COLEX_TRY(add_foma_symbol(cursor, take_foma_symbol(&cursor->rest)));
    return COLEX_OK;
}

/* ---- Ragel: 97..122, 'a'..'z', SP, DEF / action ---- */

enum { BYTES = 256 };

static bool take_ragel_char(colex_span *text, colex_char *character)
{
    colex_span rest = *text;
    if (!colex_take(&rest, "'"))
        return false;
    const bool escaped = rest.length > 1 && colex_is_letter((unsigned char)rest.data[1]) &&
                         colex_take_escape(&rest, character);
    if ((!escaped && !colex_take_char(&rest, character)) || !colex_take(&rest, "'"))
        return false;
    *text = rest;
    return true;
}

/* Bytes are signed unless the machine says otherwise. */
static bool take_ragel_key(colex_span *text, int32_t *key)
{
    colex_char character = ' ';
    if (colex_take(text, "SP") || take_ragel_char(text, &character)) {
        *key = (int32_t)character;
        return true;
    }
    const bool negative = colex_take(text, "-");
    uint64_t number = 0;
    if (!colex_span_number(colex_take_digits(text), &number) ||
        number > (negative ? BYTES / 2 : COLEX_LAST_CHAR))
        return false;
    *key = negative ? -(int32_t)number : (int32_t)number;
    return true;
}

static colex_status parse_ragel_item(colex_cursor *cursor)
{
    if (colex_take(&cursor->rest, "DEF")) {
        cursor->meaning->wildcard = true;
        return COLEX_OK;
    }
    int32_t first = 0;
    bool known = take_ragel_key(&cursor->rest, &first);
    int32_t last = first;
    if (known && colex_take(&cursor->rest, ".."))
        known = take_ragel_key(&cursor->rest, &last);
    if (!known || first > last)
        return colex_cursor_fail(cursor, "is no list of Ragel's bytes or characters");
    if (first < 0)
        COLEX_TRY(colex_cursor_range(cursor, (colex_char)(first + BYTES),
                                     (colex_char)(COLEX_MIN(last, -1) + BYTES)));
    if (last < 0)
        return COLEX_OK;
    return colex_cursor_range(cursor, (colex_char)COLEX_MAX(first, 0), (colex_char)last);
}

colex_status colex_parse_ragel(colex_cursor *cursor)
{
    do
        COLEX_TRY(parse_ragel_item(cursor));
    while (colex_take(&cursor->rest, ", "));
    if (colex_begins(cursor->rest, "("))
        return colex_cursor_fail(cursor, "has a Ragel condition, which depends on the program");
    if (cursor->rest.length && !colex_begins(cursor->rest, " / "))
        return colex_cursor_fail(cursor, "is no list of Ragel's bytes or characters");
    return COLEX_OK;
}

/* ---- JFlex: { ['0'-'9'][10]['x'] }, with numbers for what it does not print ---- */

static bool take_jflex_range(colex_span *text, colex_range *range)
{
    colex_span rest = *text;
    int32_t first = 0;
    if (!colex_take(&rest, "[") || !take_ragel_key(&rest, &first))
        return false;
    int32_t last = first;
    if ((colex_take(&rest, "-") && !take_ragel_key(&rest, &last)) || !colex_take(&rest, "]"))
        return false;
    *range = (colex_range){(colex_char)first, (colex_char)last};
    *text = rest;
    return first >= 0 && first <= last;
}

bool colex_is_jflex_set(colex_span text)
{
    colex_range range = {0};
    bool valid = colex_take(&text, "{ ");
    do
        valid = valid && take_jflex_range(&text, &range);
    while (valid && !colex_span_is(text, " }"));
    return valid;
}

colex_status colex_parse_jflex_set(colex_cursor *cursor)
{
    (void)colex_take(&cursor->rest, "{ ");
    for (colex_range range = {0}; take_jflex_range(&cursor->rest, &range);)
        COLEX_TRY(colex_cursor_range(cursor, range.first, range.last));
    return COLEX_OK;
}
