/* Writes names, symbols and lists of symbols as our own DOT shows them.
 *
 * Each text must read back as exactly what it was made from: a name by colex_unspell_name(), and a
 * list by label_list.c in COLEX_STYLE_OWN. So a symbol is quoted wherever that parser might take it
 * for something else, and a character that would not be seen is written as its code. */
#include "formats/labels/spelling.h"

#include "automaton/labels.h"
#include "formats/labels/empty_moves.h"

/* Fewer consecutive characters are listed one by one: "a,b,c", but "a-d". */
enum { SHORTEST_RANGE = 4 };

/* Whether a picture would show the character as a blank, as a box or not at all. Ranges often end
 * at such characters. */
static bool is_unseen(colex_char c)
{
    enum { NO_BREAK_SPACE = 0xA0, SOFT_HYPHEN = 0xAD, BYTE_ORDER_MARK = 0xFEFF };
    if (colex_char_is_control(c))
        return true;
    if (c < COLEX_ASCII_SIZE)
        return false;
    if (c == NO_BREAK_SPACE || c == SOFT_HYPHEN || c == BYTE_ORDER_MARK)
        return true;
    const bool is_space_or_joiner = c >= 0x2000 && c <= 0x200F;
    const bool is_break_or_direction = c >= 0x2028 && c <= 0x202F;
    const bool is_private_use = c >= 0xE000 && c <= 0xF8FF;
    const bool ends_plane = (c & 0xFFFFU) >= 0xFFFE;
    const bool is_noncharacter = ends_plane || (c >= 0xFDD0 && c <= 0xFDEF);
    const bool is_beyond_glyphs = c >= 0x32400; /* past the CJK ideographs of Extension H */
    return is_space_or_joiner || is_break_or_direction || is_private_use || is_noncharacter ||
           is_beyond_glyphs;
}

static colex_status append_escaped(colex_context *context, colex_char character, colex_text *text)
{
    return colex_text_printf(context, text, "\\u{%X}", character);
}

/* ---- Names ---- */

colex_status colex_spell_name(colex_context *context, colex_span name, colex_text *text)
{
    colex_span rest = name;
    const colex_span plain_start = colex_take_plain(&rest, " \\"); /* usually the whole name */
    COLEX_TRY(colex_text_append(context, text, plain_start));
    colex_char character = 0;
    while (colex_take_char(&rest, &character)) {
        const bool is_outer_space =
            character == ' ' && (rest.data == name.data + 1 || rest.length == 0);
        const bool looks_like_escape = character == '\\' && colex_begins(rest, "u{");
        if (is_unseen(character) || is_outer_space || looks_like_escape)
            COLEX_TRY(append_escaped(context, character, text));
        else
            COLEX_TRY(colex_text_append_char(context, text, character));
    }
    return COLEX_OK;
}

colex_status colex_unspell_name(colex_context *context, colex_span spelt, colex_text *name)
{
    const colex_span plain_start = colex_take_plain(&spelt, "\\");
    COLEX_TRY(colex_text_append(context, name, plain_start));
    colex_char character = 0;
    while (colex_take_u_escape(&spelt, &character) || colex_take_char(&spelt, &character))
        COLEX_TRY(colex_text_append_char(context, name, character));
    return COLEX_OK;
}

/* ---- Symbols ---- */

static bool has_long_dash(colex_span symbol)
{
    return colex_contains(symbol, "..") || colex_contains(symbol, COLEX_ELLIPSIS) ||
           colex_contains(symbol, "–");
}

/* Whether the symbol reads back as itself without quotes. Nothing in it may look like a separator,
 * a range, a class, a quote, an escape or an empty move, and its parentheses must pair up. */
static bool can_stand_bare(colex_span symbol)
{
    if (colex_names_empty_move(symbol) || has_long_dash(symbol) || colex_begins(symbol, "U+"))
        return false;
    const bool begins_with_digit = colex_is_digit((unsigned char)symbol.data[0]);
    size_t open_parentheses = 0;
    size_t characters_before = 0;
    colex_char character = 0;
    while (colex_take_char(&symbol, &character)) {
        const bool is_syntax =
            character < COLEX_ASCII_SIZE && colex_among((char)character, " ,|'\"\\[]{}");
        /* "a-z" and "10-20" would be ranges, but "time-out" is a word. */
        const bool is_dash = character == '-' && (characters_before == 1 || begins_with_digit);
        if (is_syntax || is_dash || is_unseen(character))
            return false;
        if (character == '(') {
            open_parentheses++;
        } else if (character == ')') {
            if (open_parentheses == 0)
                return false;
            open_parentheses--;
        }
        characters_before++;
    }
    return open_parentheses == 0;
}

static colex_status spell_quoted(colex_context *context, colex_span symbol, colex_text *text)
{
    COLEX_TRY(colex_text_put(context, text, "'"));
    colex_char character = 0;
    while (colex_take_char(&symbol, &character)) {
        if (character == '\'' || character == '\\')
            COLEX_TRY(colex_text_put(context, text, "\\"));
        if (is_unseen(character))
            COLEX_TRY(append_escaped(context, character, text));
        else
            COLEX_TRY(colex_text_append_char(context, text, character));
    }
    return colex_text_put(context, text, "'");
}

colex_status colex_spell_symbol(colex_context *context, colex_span symbol, colex_text *text)
{
    colex_char first = 0;
    const size_t first_length = colex_utf8_decode(symbol.data, symbol.length, &first);
    const bool is_one_char = first_length == symbol.length;
    if (is_one_char && colex_is_alphanumeric(first)) /* the usual case, which needs no search */
        return colex_text_append(context, text, symbol);
    if (is_one_char && is_unseen(first))
        return colex_text_printf(context, text, "U+%04X", first);
    if (can_stand_bare(symbol))
        return colex_text_append(context, text, symbol);
    return spell_quoted(context, symbol, text);
}

colex_status colex_spell_word(colex_context *context, const colex_alphabet *alphabet,
                              const colex_numbers *word, size_t most, const char *between,
                              colex_text *text)
{
    const size_t count = COLEX_MIN(word->count, most);
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            COLEX_TRY(colex_text_put(context, text, between));
        const colex_span symbol = colex_symbol_text(alphabet, word->items[i]);
        COLEX_TRY(colex_spell_symbol(context, symbol, text));
    }
    return COLEX_OK;
}

/* ---- Lists ---- */

/* Punctuation at the end of a range is always quoted, since '+'-'/' is easier to read than +-/. */
static colex_status spell_end_of_range(colex_context *context, colex_char end, colex_text *text)
{
    const colex_span symbol = COLEX_CHAR_SPAN(end);
    const bool is_punctuation = colex_is_printable_ascii(end) && !colex_is_alphanumeric(end);
    if (is_punctuation)
        return spell_quoted(context, symbol, text);
    return colex_spell_symbol(context, symbol, text);
}

static colex_status spell_range(colex_context *context, colex_range range, colex_text *text)
{
    assert(range.first <= range.last);
    const size_t characters = (size_t)(range.last - range.first) + 1;
    if (characters >= SHORTEST_RANGE) {
        COLEX_TRY(spell_end_of_range(context, range.first, text));
        COLEX_TRY(colex_text_put(context, text, "-"));
        return spell_end_of_range(context, range.last, text);
    }
    for (colex_char character = range.first; character <= range.last; character++) {
        if (character > range.first)
            COLEX_TRY(colex_text_put(context, text, ","));
        COLEX_TRY(colex_spell_symbol(context, COLEX_CHAR_SPAN(character), text));
    }
    return COLEX_OK;
}

/* Extends the range by the symbols from `*next` on that continue it, and moves past those. */
static colex_range extend_range(const colex_alphabet *alphabet, colex_range range,
                                const colex_numbers *symbols, size_t *next)
{
    while (*next < symbols->count) {
        const colex_symbol symbol = symbols->items[*next];
        const bool continues =
            symbol != COLEX_EMPTY_MOVE && alphabet->ranges[symbol].first == range.last + 1;
        if (!continues)
            break;
        range.last = alphabet->ranges[symbol].last;
        (*next)++;
    }
    return range;
}

/* Spells the symbol at `*next` and those that continue its range, and moves past them. */
static colex_status spell_item(colex_context *context, const colex_alphabet *alphabet,
                               const colex_strings *words, const colex_numbers *symbols,
                               size_t *next, colex_text *text)
{
    const colex_symbol symbol = symbols->items[*next];
    (*next)++;
    if (symbol == COLEX_EMPTY_MOVE)
        return colex_text_put(context, text, "ε");
    if (!colex_symbol_is_word(alphabet, symbol)) {
        const colex_range range = extend_range(alphabet, alphabet->ranges[symbol], symbols, next);
        return spell_range(context, range, text);
    }
    if (words)
        return colex_text_append(context, text, colex_strings_at(words, symbol));
    return colex_spell_symbol(context, colex_symbol_text(alphabet, symbol), text);
}

colex_status colex_spell_list(colex_context *context, const colex_alphabet *alphabet,
                              const colex_strings *words, const colex_numbers *symbols,
                              size_t columns, colex_text *text)
{
    size_t line_begin = text->count;
    size_t next = 0;
    while (next < symbols->count) {
        const bool is_line_full = columns > 0 && text->count - line_begin >= columns;
        if (is_line_full) {
            COLEX_TRY(colex_text_put(context, text, ",\n"));
            line_begin = text->count;
        } else if (next > 0) {
            COLEX_TRY(colex_text_put(context, text, ","));
        }
        COLEX_TRY(spell_item(context, alphabet, words, symbols, &next, text));
    }
    return COLEX_OK;
}

bool colex_is_shortened(colex_span shown, colex_span full)
{
    if (!colex_ends(shown, COLEX_ELLIPSIS))
        return false;
    const colex_span kept = colex_before(shown, shown.length - strlen(COLEX_ELLIPSIS));
    return kept.length < full.length && colex_span_equal(kept, colex_before(full, kept.length));
}
