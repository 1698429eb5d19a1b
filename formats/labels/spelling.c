#include "formats/labels/spelling.h"

#include "automaton/labels.h"
#include "formats/labels/empty_moves.h"

enum { SHORTEST_RANGE = 4 };

/* Also private use and the planes with no glyphs, where ranges tend to end. */
static bool is_unseen(colex_char c)
{
    return colex_char_is_control(c) || (c >= 0xE000 && c <= 0xF8FF) || c == 0xA0 || c == 0xAD ||
           c == 0xFEFF || (c >= 0x2000 && c <= 0x200F) || (c >= 0x2028 && c <= 0x202F) ||
           (c >= 0xFDD0 && c <= 0xFDEF) || (c & 0xFFFEU) == 0xFFFE || c >= 0x32400;
}

colex_status colex_spell_name(colex_context *context, colex_span name, colex_text *text)
{
    colex_span rest = name;
    COLEX_TRY(colex_text_append(context, text, colex_take_plain(&rest, " \\")));
    for (colex_char c = 0; colex_take_char(&rest, &c);) {
        const bool first = rest.data == name.data + 1;
        if (is_unseen(c) || (c == ' ' && (first || !rest.length)) ||
            (c == '\\' && colex_begins(rest, "u{")))
            COLEX_TRY(colex_text_printf(context, text, "\\u{%X}", c));
        else
            COLEX_TRY(colex_text_append_char(context, text, c));
    }
    return COLEX_OK;
}

colex_status colex_unspell_name(colex_context *context, colex_span spelt, colex_text *name)
{
    COLEX_TRY(colex_text_append(context, name, colex_take_plain(&spelt, "\\")));
    for (colex_char c = 0; colex_take_u_escape(&spelt, &c) || colex_take_char(&spelt, &c);)
        COLEX_TRY(colex_text_append_char(context, name, c));
    return COLEX_OK;
}

/* Nothing in it may look like a separator, a range, a class, a quote or an empty move. */
static bool can_stand_bare(colex_span symbol)
{
    if (colex_names_empty_move(symbol) || colex_contains(symbol, "..") ||
        colex_contains(symbol, COLEX_ELLIPSIS) || colex_contains(symbol, "–") ||
        colex_begins(symbol, "U+"))
        return false;
    ptrdiff_t depth = 0;
    size_t count = 0;
    const bool numbered = colex_is_digit((unsigned char)symbol.data[0]);
    for (colex_char c = 0; depth >= 0 && colex_take_char(&symbol, &c); count++) {
        depth += (c == '(') - (c == ')');
        if (is_unseen(c) || (c < COLEX_ASCII_SIZE && colex_among((char)c, " ,|'\"\\[]{}")) ||
            (c == '-' && (count == 1 || numbered)))
            return false;
    }
    return depth == 0;
}

static colex_status spell_quoted(colex_context *context, colex_span symbol, colex_text *text)
{
    COLEX_TRY(colex_text_put(context, text, "'"));
    for (colex_char c = 0; colex_take_char(&symbol, &c);) {
        if (c == '\'' || c == '\\')
            COLEX_TRY(colex_text_put(context, text, "\\"));
        if (is_unseen(c))
            COLEX_TRY(colex_text_printf(context, text, "\\u{%X}", c));
        else
            COLEX_TRY(colex_text_append_char(context, text, c));
    }
    return colex_text_put(context, text, "'");
}

colex_status colex_spell_symbol(colex_context *context, colex_span symbol, colex_text *text)
{
    colex_char c = 0;
    const bool single = colex_utf8_decode(symbol.data, symbol.length, &c) == symbol.length;
    if (single && is_unseen(c))
        return colex_text_printf(context, text, "U+%04X", c);
    if ((single && colex_is_alphanumeric(c)) || can_stand_bare(symbol))
        return colex_text_append(context, text, symbol);
    return spell_quoted(context, symbol, text);
}

colex_status colex_spell_word(colex_context *context, const colex_alphabet *alphabet,
                              const colex_numbers *word, size_t most, const char *between,
                              colex_text *text)
{
    for (size_t i = 0; i < word->count && i < most; i++) {
        COLEX_TRY(colex_text_put(context, text, i ? between : ""));
        COLEX_TRY(colex_spell_symbol(context, colex_symbol_text(alphabet, word->items[i]), text));
    }
    return COLEX_OK;
}

static colex_status spell_char(colex_context *context, colex_char c, bool in_range,
                               colex_text *text)
{
    const colex_span symbol = COLEX_CHAR_SPAN(c);
    if (in_range && c < COLEX_ASCII_SIZE && !colex_is_alphanumeric(c) && !is_unseen(c))
        return spell_quoted(context, symbol, text);
    return colex_spell_symbol(context, symbol, text);
}

static colex_status spell_range(colex_context *context, colex_range range, colex_text *text)
{
    const bool has_hyphen = range.last - range.first + 1 >= SHORTEST_RANGE;
    COLEX_TRY(spell_char(context, range.first, has_hyphen, text));
    if (has_hyphen) {
        COLEX_TRY(colex_text_put(context, text, "-"));
        return spell_char(context, range.last, true, text);
    }
    for (colex_char character = range.first + 1; character <= range.last; character++) {
        COLEX_TRY(colex_text_put(context, text, ","));
        COLEX_TRY(spell_char(context, character, false, text));
    }
    return COLEX_OK;
}

/* Spells the symbol at `*at` and those that continue its range, and moves past them. */
static colex_status spell_item(colex_context *context, const colex_alphabet *alphabet,
                               const colex_strings *words, const colex_numbers *symbols, size_t *at,
                               colex_text *text)
{
    const colex_symbol symbol = symbols->items[*at];
    (*at)++;
    if (symbol == COLEX_EMPTY_MOVE)
        return colex_text_put(context, text, "ε");
    if (colex_symbol_is_word(alphabet, symbol))
        return words ? colex_text_append(context, text, colex_strings_at(words, symbol))
                     : colex_spell_symbol(context, colex_symbol_text(alphabet, symbol), text);
    colex_range range = alphabet->ranges[symbol];
    for (; *at < symbols->count; (*at)++) {
        const colex_symbol next = symbols->items[*at];
        if (next == COLEX_EMPTY_MOVE || alphabet->ranges[next].first != range.last + 1)
            break;
        range.last = alphabet->ranges[next].last;
    }
    return spell_range(context, range, text);
}

colex_status colex_spell_list(colex_context *context, const colex_alphabet *alphabet,
                              const colex_strings *words, const colex_numbers *symbols,
                              size_t columns, colex_text *text)
{
    size_t line = text->count;
    for (size_t at = 0; at < symbols->count;) {
        const bool full = columns && text->count - line >= columns;
        if (at)
            COLEX_TRY(colex_text_put(context, text, full ? ",\n" : ","));
        line = full ? text->count : line;
        COLEX_TRY(spell_item(context, alphabet, words, symbols, &at, text));
    }
    return COLEX_OK;
}

bool colex_is_shortened(colex_span shown, colex_span full)
{
    if (!colex_ends(shown, COLEX_ELLIPSIS))
        return false;
    shown.length -= strlen(COLEX_ELLIPSIS);
    return shown.length < full.length && colex_span_equal(shown, colex_before(full, shown.length));
}
