/* Labels that list their symbols, as people write them and as we do. Commas, bars and line ends
 * separate items. An item is a character, a range, a bracket class, a quoted symbol or a word. */
#include "formats/labels/label_cursor.h"

#define SEPARATORS ",|\n"

enum { MOST_NUMBERS = 256 };

typedef struct list_parser {
    colex_cursor *cursor;
    bool balanced;         /* brackets pair up, so they can shield the separators of "f(a,b)" */
    const char *class_end; /* the next "]" or the text's end; kept so as to search only once */
    colex_text *unquoted;
} list_parser;

static colex_span after_spaces(colex_span text)
{
    return colex_skip(text, " \t\r");
}

static bool begins_with_separator(colex_span text)
{
    text = after_spaces(text);
    return text.length && colex_among(text.data[0], SEPARATORS);
}

/* Moves to `rest` if an item may end there. */
static bool end_item(list_parser *self, colex_span rest)
{
    if (after_spaces(rest).length && !begins_with_separator(rest))
        return false;
    self->cursor->rest = after_spaces(rest);
    return true;
}

/* The text between quotes, with its escapes. */
static bool take_quoted(colex_span *text, colex_span *inside)
{
    if (!text->length || !colex_among(text->data[0], "'\""))
        return false;
    size_t end = 1;
    while (end < text->length && text->data[end] != text->data[0])
        end += text->data[end] == '\\' ? 2 : 1;
    if (end >= text->length)
        return false;
    *inside = (colex_span){text->data + 1, end - 1};
    *text = colex_from(*text, end + 1);
    return true;
}

/* a, 'a', \x61 or U+0061. */
static bool take_character(colex_span *text, colex_char *character)
{
    colex_span rest = *text;
    colex_span inside = {0};
    const bool found =
        take_quoted(&rest, &inside) && colex_take_literal(&inside, character) && !inside.length;
    if (found)
        *text = rest;
    return found || colex_take_hex(text, "U+", 4, 6, "", character) ||
           colex_take_literal(text, character);
}

static bool take_dash(colex_span *text)
{
    colex_span rest = after_spaces(*text);
    if (!colex_take(&rest, "-") && !colex_take(&rest, "...") && !colex_take(&rest, "..") &&
        !colex_take(&rest, "–") && !colex_take(&rest, "…"))
        return false;
    *text = after_spaces(rest);
    return true;
}

static bool take_range(list_parser *self, colex_run *range)
{
    colex_span rest = self->cursor->rest;
    return take_character(&rest, &range->first) && take_dash(&rest) &&
           take_character(&rest, &range->last) && range->first <= range->last &&
           end_item(self, rest);
}

static bool take_class(list_parser *self, colex_span *inside)
{
    const colex_span rest = self->cursor->rest;
    const char *const end = rest.data + rest.length;
    if (rest.data[0] != '[')
        return false;
    if (self->class_end <= rest.data)
        for (self->class_end = rest.data; self->class_end < end && *self->class_end != ']';)
            self->class_end += *self->class_end == '\\' && self->class_end + 1 < end ? 2 : 1;
    *inside = (colex_span){rest.data + 1, (size_t)(self->class_end - rest.data) - 1};
    const bool brackets_listed =
        begins_with_separator(*inside) && colex_ends(colex_strip(*inside), ",");
    return self->class_end < end && inside->length && !brackets_listed &&
           end_item(self, colex_from(rest, inside->length + 2));
}

static colex_status add_quoted(list_parser *self, colex_span inside)
{
    self->unquoted->count = 0;
    for (colex_char character = 0; colex_take_literal(&inside, &character);)
        COLEX_TRY(colex_text_append_char(self->cursor->context, self->unquoted, character));
    if (inside.length)
        return colex_cursor_fail(self->cursor, "is not UTF-8");
    return colex_cursor_symbol(self->cursor, colex_text_span(self->unquoted));
}

static int nesting(char byte)
{
    return colex_among(byte, "([{") - colex_among(byte, ")]}");
}

static bool is_balanced(colex_span text)
{
    ptrdiff_t depth = 0;
    for (size_t at = 0; at < text.length && depth >= 0; at++)
        depth += nesting(text.data[at]);
    return depth == 0;
}

/* Its first byte belongs to the word, even if that is a separator. */
static colex_span take_word(list_parser *self)
{
    const colex_span rest = self->cursor->rest;
    size_t end = 0;
    ptrdiff_t depth = 0;
    const bool shields = self->balanced && !begins_with_separator(colex_from(rest, 1));
    do {
        depth += shields ? nesting(rest.data[end]) : 0;
        end++;
    } while (end < rest.length && (depth > 0 || !colex_among(rest.data[end], SEPARATORS)));
    self->cursor->rest = colex_from(rest, end);
    return colex_strip(colex_before(rest, end));
}

static bool take_number(colex_span *text, uint64_t *number)
{
    const colex_span digits = colex_take_digits(text);
    return colex_span_number(digits, number) && (digits.length == 1 || digits.data[0] != '0');
}

static bool is_number_range(colex_span word, uint64_t *first, uint64_t *last)
{
    return take_number(&word, first) && take_dash(&word) && take_number(&word, last) &&
           !word.length && *first < *last;
}

static colex_status add_numbers(colex_cursor *cursor, uint64_t first, uint64_t last)
{
    if (last - first >= MOST_NUMBERS)
        return colex_cursor_fail(cursor, "has a range of more than 256 numbers");
    colex_cursor_doubt(cursor, COLEX_DOUBT_LIST);
    for (uint64_t step = 0; step <= last - first; step++)
        COLEX_TRY(colex_cursor_symbol(cursor, COLEX_NUMBER_SPAN(first + step)));
    return COLEX_OK;
}

static colex_span take_until_blank(colex_span *text)
{
    const colex_span piece = colex_until(*text, COLEX_BLANKS);
    *text = colex_strip(colex_from(*text, piece.length));
    return piece;
}

/* "a b c" is a list, where "insert coin" is a word. */
static bool is_spaced_list(colex_span word)
{
    while (word.length)
        if (!colex_is_one_char(take_until_blank(&word)))
            return false;
    return true;
}

static colex_status add_symbol(colex_cursor *cursor, colex_span symbol)
{
    return colex_cursor_symbol(cursor, colex_names_empty_move(symbol) ? (colex_span){0} : symbol);
}

static colex_status add_word(colex_cursor *cursor, colex_span word)
{
    uint64_t first = 0;
    uint64_t last = 0;
    if (is_number_range(word, &first, &last))
        return add_numbers(cursor, first, last);
    if (word.length == 2 && word.data[0] == '\\' && colex_among(word.data[1], "dws"))
        return colex_parse_class(cursor, word);
    if (!colex_names_empty_move(word))
        colex_cursor_doubt(cursor, colex_word_doubt(word));
    if (colex_is_one_char(word) || !is_spaced_list(word))
        return add_symbol(cursor, word);
    colex_cursor_doubt(cursor, COLEX_DOUBT_LIST);
    while (word.length)
        COLEX_TRY(add_symbol(cursor, take_until_blank(&word)));
    return COLEX_OK;
}

static colex_status parse_item(list_parser *self)
{
    colex_cursor *const cursor = self->cursor;
    colex_run range = {0};
    colex_span inside = {0};
    colex_span rest = cursor->rest;
    if (take_quoted(&rest, &inside) && end_item(self, rest))
        return add_quoted(self, inside);
    if (take_class(self, &inside))
        return colex_parse_class(cursor, inside);
    if (take_range(self, &range)) {
        colex_cursor_doubt(cursor, colex_range_doubt(range));
        return colex_cursor_range(cursor, range.first, range.last);
    }
    rest = cursor->rest;
    if (colex_among(rest.data[0], "\\U") && take_character(&rest, &range.first) &&
        end_item(self, rest))
        return colex_cursor_range(cursor, range.first, range.first);
    const colex_span word = take_word(self);
    if (word.length > 1 && colex_among(word.data[0], SEPARATORS))
        return colex_cursor_fail(cursor, "is a list with an empty item");
    return add_word(cursor, word);
}

/* Line ends are blanks, so "a,\nb" has one separator. */
static void skip_separator(colex_span *text)
{
    *text = colex_strip(*text);
    if (colex_take(text, ",") || colex_take(text, "|"))
        *text = colex_strip(*text);
}

static colex_span without_braces(colex_cursor *cursor, colex_span text)
{
    if (text.length < 3 || text.data[0] != '{' || text.data[text.length - 1] != '}')
        return text;
    const colex_span inside = colex_strip((colex_span){text.data + 1, text.length - 2});
    if (!colex_contains(inside, ",") || !is_balanced(inside) || colex_is_one_char(inside))
        return text;
    colex_cursor_doubt(cursor, COLEX_DOUBT_LIST);
    return inside;
}

colex_status colex_parse_list(colex_cursor *cursor)
{
    cursor->rest = without_braces(cursor, colex_strip(cursor->rest));
    colex_cursor_doubt(cursor, colex_list_doubt(cursor->rest));
    COLEX_FREED colex_text unquoted = {0};
    list_parser self = {cursor, is_balanced(cursor->rest), cursor->rest.data, &unquoted};
    while (cursor->rest.length) {
        COLEX_TRY(parse_item(&self));
        skip_separator(&cursor->rest);
    }
    return COLEX_OK;
}
