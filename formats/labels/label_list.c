#include "formats/labels/label_list.h"

#include "formats/labels/dialects.h"
#include "formats/labels/label_class.h"
#include "formats/labels/label_doubts.h"
#include "formats/labels/label_words.h"

#define SEPARATORS ",|\n"

typedef struct list_parser {
    colex_cursor *cursor;
    bool balanced;         /* brackets pair up, so they can shield the separators of "f(a,b)" */
    const char *class_end; /* the next "]" or the text's end; kept so as to search only once */
    colex_text *unquoted;
    colex_span earlier[2]; /* the last two items */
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

static bool take_range(list_parser *self, colex_range *range)
{
    colex_span rest = self->cursor->rest;
    return take_character(&rest, &range->first) && colex_take_dash(&rest) &&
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

/* Line ends are blanks, so "a,\nb" has one separator. */
static void skip_separator(colex_span *text)
{
    *text = colex_strip(*text);
    if (colex_take(text, ",") || colex_take(text, "|"))
        *text = colex_strip(*text);
}

/* After an operator, as in a lexer's alphabet, dots are another. */
static bool is_and_so_on(const list_parser *self, colex_span word)
{
    const colex_span last = self->earlier[1];
    return last.length && colex_is_alphanumeric((unsigned char)last.data[last.length - 1]) &&
           (colex_is_one_of(word, "... .... … ⋯") || colex_span_is(word, ". . .") ||
            (colex_span_is(word, "..") && self->cursor->rest.length));
}

static colex_status parse_and_so_on(list_parser *self)
{
    colex_cursor *const cursor = self->cursor;
    skip_separator(&cursor->rest);
    return colex_parse_and_so_on(cursor, self->earlier,
                                 cursor->rest.length ? take_word(self) : cursor->rest);
}

/* Between two separators, a blank is a space. */
static colex_status parse_blank_item(list_parser *self, colex_span word)
{
    colex_cursor *const cursor = self->cursor;
    if (word.data == cursor->label.data || word.data[-1] != ' ')
        return colex_cursor_fail(cursor, "is a list with an empty item");
    cursor->rest =
        (colex_span){word.data, (size_t)(cursor->rest.data - word.data) + cursor->rest.length};
    colex_cursor_doubt(cursor, COLEX_DOUBT_SPACE);
    return colex_cursor_symbol(cursor, colex_span_of(" "));
}

/* No class lists the space twice, so the spaces of "[ a-z ]" are padding. Beside signs or other
 * blanks one of them may be meant, and the class gets a doubt instead. */
static colex_span without_padding(colex_span inside)
{
    const colex_span members = colex_strip(inside);
    const bool is_padded = members.length && members.length + 2 == inside.length &&
                           colex_begins(inside, " ") && colex_ends(inside, " ");
    if (!is_padded || colex_has_any(members, COLEX_BLANKS "\\"))
        return inside;
    const unsigned char first = (unsigned char)members.data[0];
    return colex_is_alphanumeric(first) || colex_among((char)first, "^_") ? members : inside;
}

static colex_status parse_item(list_parser *self)
{
    colex_cursor *const cursor = self->cursor;
    colex_range range = {0};
    colex_span inside = {0};
    colex_span rest = cursor->rest;
    if (take_quoted(&rest, &inside) && end_item(self, rest))
        return add_quoted(self, inside);
    if (take_class(self, &inside)) {
        inside = without_padding(inside);
        colex_cursor_doubt(cursor, colex_class_doubt(inside));
        return colex_parse_class(cursor, inside);
    }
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
        return parse_blank_item(self, word);
    return is_and_so_on(self, word) ? parse_and_so_on(self) : colex_parse_word(cursor, word);
}

/* "[45,90]" and "[coin,push]" are no classes. */
static bool lists_words(colex_span inside)
{
    bool has_word = false;
    for (; inside.length; (void)colex_take(&inside, ",")) {
        colex_span item = colex_until(inside, ",");
        inside = colex_from(inside, item.length);
        item = colex_strip(item);
        for (size_t i = 0; i < item.length; i++)
            if (!colex_is_alphanumeric((unsigned char)item.data[i]))
                return false;
        has_word |= item.length > 1;
    }
    return has_word;
}

static colex_span without_braces(colex_cursor *cursor, colex_span text)
{
    const bool square = colex_begins(text, "[") && colex_ends(text, "]");
    if (text.length < 3 || (!square && (!colex_begins(text, "{") || !colex_ends(text, "}"))))
        return text;
    const colex_span inside = colex_strip((colex_span){text.data + 1, text.length - 2});
    if (!colex_contains(inside, ",") || !is_balanced(inside) || colex_is_one_char(inside) ||
        (square && !lists_words(inside)))
        return text;
    colex_cursor_doubt(cursor, COLEX_DOUBT_LIST);
    return inside;
}

/* Programs that join symbols with commas write a space as it is. A space after the last comma is
 * more often left over. */
static colex_status parse_outer_spaces(colex_cursor *cursor)
{
    const colex_span text = cursor->rest;
    if (colex_begins(text, " ,") && !colex_is_one_char(colex_strip(text))) {
        cursor->rest = colex_from(text, strlen(" ,"));
        colex_cursor_doubt(cursor, COLEX_DOUBT_SPACE);
        return colex_cursor_symbol(cursor, colex_span_of(" "));
    }
    if (colex_ends(text, ", ") && !colex_contains(colex_before(text, text.length - 1), ", "))
        colex_cursor_doubt(cursor, COLEX_DOUBT_SPACE);
    return COLEX_OK;
}

colex_status colex_parse_list(colex_cursor *cursor)
{
    if (colex_is_jflex_set(cursor->rest))
        return colex_parse_jflex_set(cursor);
    COLEX_TRY(parse_outer_spaces(cursor));
    cursor->rest = without_braces(cursor, colex_strip(cursor->rest));
    colex_cursor_doubt(cursor, colex_list_doubt(cursor->rest));
    COLEX_FREED colex_text unquoted = {0};
    list_parser self = {
        cursor, is_balanced(cursor->rest), cursor->rest.data, &unquoted, {{"", 0}, {"", 0}}};
    while (cursor->rest.length) {
        const colex_span begin = cursor->rest;
        COLEX_TRY(parse_item(&self));
        self.earlier[0] = self.earlier[1];
        self.earlier[1] =
            colex_strip(colex_before(begin, (size_t)(cursor->rest.data - begin.data)));
        skip_separator(&cursor->rest);
    }
    return COLEX_OK;
}
