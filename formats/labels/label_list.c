/* Cuts a list into its items, and reads each.
 *
 * The separators are also symbols, and they occur within items: in ',', in [,;] and in f(a,b). So
 * the text is not split first. At the start of each item these forms are tried in turn, and one
 * counts only if a separator or the end of the label follows it:
 *
 *     a quoted symbol         ','   "a b"
 *     a class                 [a-z_]
 *     a range                 a-z   '!'..'/'
 *     an escaped character    \t    U+0009
 *
 * Anything else is a word, which goes up to the next separator, and which label_words.c reads. A
 * separator with which an item begins is part of it, so "a,,,b" lists a, the comma and b. */
#include "formats/labels/label_list.h"

#include "formats/labels/dialects.h"
#include "formats/labels/label_class.h"
#include "formats/labels/label_doubts.h"
#include "formats/labels/label_words.h"

#define SEPARATORS ",|\n"

typedef struct list_parser {
    colex_cursor *cursor;
    bool is_balanced; /* the list's brackets pair up, so they can protect the comma of "f(a,b)" */
    /* Where the last search for a "]" ended. It serves every "[" before it, so that a label such as
     * "[,[,[,[" takes linear time. */
    const char *class_end;
    colex_text *unquoted;  /* room for a quoted symbol, once its escapes are replaced */
    colex_span earlier[2]; /* the item before the last, and the last; empty if there is none */
} list_parser;

/* ---- Separators and brackets ---- */

/* Line ends stay, since they separate items. */
static colex_span after_spaces(colex_span text)
{
    return colex_skip(text, " \t\r");
}

static bool begins_with_separator(colex_span text)
{
    text = after_spaces(text);
    return text.length > 0 && colex_among(text.data[0], SEPARATORS);
}

/* If an item may end where `rest` begins, moves the cursor there and returns true. */
static bool end_item_at(const list_parser *self, colex_span rest)
{
    rest = after_spaces(rest);
    if (rest.length > 0 && !colex_among(rest.data[0], SEPARATORS))
        return false;
    self->cursor->rest = rest;
    return true;
}

/* Skips at most one comma or bar, and the blanks around it. Line ends count as blanks, so that
 * "a,\nb" has one separator. */
static void skip_separator(colex_span *text)
{
    *text = colex_strip(*text);
    if (colex_take(text, ",") || colex_take(text, "|"))
        *text = colex_strip(*text);
}

static int change_of_depth(char byte)
{
    if (colex_among(byte, "([{"))
        return 1;
    if (colex_among(byte, ")]}"))
        return -1;
    return 0;
}

/* Whether the brackets pair up. Their kinds need not match. */
static bool is_balanced(colex_span text)
{
    ptrdiff_t depth = 0;
    for (size_t at = 0; at < text.length; at++) {
        depth += change_of_depth(text.data[at]);
        if (depth < 0)
            return false;
    }
    return depth == 0;
}

/* The offset of the first byte `closer` that no backslash escapes, or the length of the text. */
static size_t find_unescaped(colex_span text, char closer)
{
    size_t at = 0;
    while (at < text.length && text.data[at] != closer)
        at += text.data[at] == '\\' ? 2 : 1;
    return COLEX_MIN(at, text.length);
}

/* ---- Quoted symbols, characters and ranges ----
 *
 * Here and below, a function take_..._item() moves the cursor past a whole item and returns true,
 * or else leaves the cursor alone. */

/* Matches 'a b' and "it's". It gives what is between the quotes, with its escapes as they are. */
static bool take_quoted(colex_span *text, colex_span *inside)
{
    if (text->length == 0 || !colex_among(text->data[0], "'\""))
        return false;
    const char quote = text->data[0];
    const colex_span rest = colex_from(*text, 1);
    const size_t closing_quote = find_unescaped(rest, quote);
    if (closing_quote == rest.length)
        return false;
    *inside = colex_before(rest, closing_quote);
    *text = colex_from(rest, closing_quote + 1);
    return true;
}

static bool take_quoted_item(const list_parser *self, colex_span *inside)
{
    colex_span rest = self->cursor->rest;
    return take_quoted(&rest, inside) && end_item_at(self, rest);
}

static colex_status add_quoted(const list_parser *self, colex_span inside)
{
    self->unquoted->count = 0;
    colex_char character = 0;
    while (colex_take_literal(&inside, &character))
        COLEX_TRY(colex_text_append_char(self->cursor->context, self->unquoted, character));
    if (inside.length > 0)
        return colex_cursor_fail(self->cursor, "is not UTF-8");
    return colex_cursor_symbol(self->cursor, colex_text_span(self->unquoted));
}

/* Matches 'a' and '\t'. */
static bool take_quoted_character(colex_span *text, colex_char *character)
{
    colex_span rest = *text;
    colex_span inside = {0};
    const bool matches =
        take_quoted(&rest, &inside) && colex_take_literal(&inside, character) && inside.length == 0;
    if (matches)
        *text = rest;
    return matches;
}

/* Matches 'a', U+0061, \x61 and a. */
static bool take_character(colex_span *text, colex_char *character)
{
    enum { LEAST_DIGITS = 4, MOST_DIGITS = 6 }; /* as Unicode writes a code point */
    return take_quoted_character(text, character) ||
           colex_take_hex(text, "U+", LEAST_DIGITS, MOST_DIGITS, "", character) ||
           colex_take_literal(text, character);
}

/* Matches \t and U+0009. A bare character is left to be a word, since it may be an empty move. */
static bool take_escaped_item(const list_parser *self, colex_char *character)
{
    colex_span rest = self->cursor->rest;
    const bool may_be_escaped = colex_among(rest.data[0], "\\U");
    return may_be_escaped && take_character(&rest, character) && end_item_at(self, rest);
}

/* Matches a-z and '!' .. '/'. One that descends is left to be a word. */
static bool take_range_item(const list_parser *self, colex_range *range)
{
    colex_span rest = self->cursor->rest;
    const bool matches = take_character(&rest, &range->first) && colex_take_dash(&rest) &&
                         take_character(&rest, &range->last);
    return matches && range->first <= range->last && end_item_at(self, rest);
}

/* ---- Classes ---- */

/* Matches [a-z_], and gives what is between the brackets. */
static bool take_class_item(list_parser *self, colex_span *inside)
{
    colex_span rest = self->cursor->rest;
    if (!colex_take(&rest, "["))
        return false;
    if (self->class_end < rest.data)
        self->class_end = rest.data + find_unescaped(rest, ']');
    const size_t length = (size_t)(self->class_end - rest.data);
    const bool is_closed = length < rest.length;
    if (!is_closed || length == 0)
        return false;
    *inside = colex_before(rest, length);
    /* In "[, a, ]" the brackets are two of the listed symbols. */
    const bool brackets_are_items =
        begins_with_separator(*inside) && colex_ends(colex_strip(*inside), ",");
    return !brackets_are_items && end_item_at(self, colex_from(rest, length + 1));
}

/* No class lists the space twice, so the spaces of "[ a-z ]" are padding. Beside punctuation, an
 * escape or other blanks one of them may be meant. Then both stay, and the class gets a doubt. */
static colex_span without_padding(colex_span inside)
{
    const colex_span members = colex_strip(inside);
    const bool has_one_space_at_each_end =
        members.length + 2 == inside.length && colex_begins(inside, " ") && colex_ends(inside, " ");
    if (members.length == 0 || !has_one_space_at_each_end)
        return inside;
    const char first = members.data[0];
    const bool begins_plainly =
        colex_is_alphanumeric((unsigned char)first) || colex_among(first, "^_");
    const bool is_padded = begins_plainly && !colex_has_any(members, COLEX_BLANKS "\\");
    return is_padded ? members : inside;
}

/* ---- Words ---- */

/* Takes the text up to the next separator that is outside all brackets, and gives it stripped. The
 * first byte belongs to the word even if it is a separator. */
static colex_span take_word(const list_parser *self)
{
    const colex_span rest = self->cursor->rest;
    assert(rest.length > 0);
    /* In "(, a, )" the first bracket is an item, and opens nothing. */
    const bool brackets_protect = self->is_balanced && !begins_with_separator(colex_from(rest, 1));
    ptrdiff_t depth = 0;
    size_t length = 0;
    while (length < rest.length) {
        const char byte = rest.data[length];
        if (length > 0 && depth <= 0 && colex_among(byte, SEPARATORS))
            break;
        if (brackets_protect)
            depth += change_of_depth(byte);
        length++;
    }
    self->cursor->rest = colex_from(rest, length);
    return colex_strip(colex_before(rest, length));
}

/* Whether the word just taken is the dots of "a, b, …, z". They must follow a letter or a digit.
 * After an operator, as in a lexer's alphabet, "..." is one more operator. */
static bool is_and_so_on(const list_parser *self, colex_span word)
{
    const colex_span previous = self->earlier[1];
    if (previous.length == 0)
        return false;
    const unsigned char previous_end = (unsigned char)previous.data[previous.length - 1];
    if (!colex_is_alphanumeric(previous_end))
        return false;
    if (colex_span_is(word, "..")) /* at the end of a list this is more likely an operator */
        return self->cursor->rest.length > 0;
    return colex_is_one_of(word, "... .... … ⋯") || colex_span_is(word, ". . .");
}

/* Reads the item after the dots too. */
static colex_status parse_and_so_on(const list_parser *self)
{
    colex_cursor *const cursor = self->cursor;
    skip_separator(&cursor->rest);
    colex_span after = colex_span_of("");
    if (cursor->rest.length > 0)
        after = take_word(self);
    return colex_parse_and_so_on(cursor, self->earlier, after);
}

static colex_status add_bare_space(colex_cursor *cursor)
{
    colex_cursor_doubt(cursor, COLEX_DOUBT_SPACE);
    return colex_cursor_symbol(cursor, colex_span_of(" "));
}

/* The cursor is at a separator where an item should be. In "a, ,b" the item is the space, which was
 * skipped with the separator before it. In "a,,b" it is missing. */
static colex_status parse_blank_item(colex_cursor *cursor)
{
    const char *const separator = cursor->rest.data;
    const bool follows_space = separator > cursor->label.data && separator[-1] == ' ';
    if (!follows_space)
        return colex_cursor_fail(cursor, "is a list with an empty item");
    return add_bare_space(cursor);
}

static colex_status parse_word_item(const list_parser *self)
{
    colex_cursor *const cursor = self->cursor;
    const colex_span from_word = cursor->rest;
    const colex_span word = take_word(self);
    assert(word.length > 0 && word.data == from_word.data); /* no item begins with a blank */
    /* A separator alone is a symbol. With more after it, it ends an item that has no text. */
    if (word.length > 1 && colex_among(word.data[0], SEPARATORS)) {
        cursor->rest = from_word;
        return parse_blank_item(cursor);
    }
    if (is_and_so_on(self, word))
        return parse_and_so_on(self);
    return colex_parse_word(cursor, word);
}

/* ---- The list ---- */

static colex_status parse_item(list_parser *self)
{
    colex_cursor *const cursor = self->cursor;
    colex_span inside = {0};
    if (take_quoted_item(self, &inside))
        return add_quoted(self, inside);
    if (take_class_item(self, &inside)) {
        const colex_span members = without_padding(inside);
        colex_cursor_doubt(cursor, colex_class_doubt(members));
        return colex_parse_class(cursor, members);
    }
    colex_range range = {0};
    if (take_range_item(self, &range)) {
        colex_cursor_doubt(cursor, colex_range_doubt(range));
        return colex_cursor_range(cursor, range.first, range.last);
    }
    colex_char character = 0;
    if (take_escaped_item(self, &character))
        return colex_cursor_range(cursor, character, character);
    return parse_word_item(self);
}

/* Matches "45,90" and "coin, b": items of letters and digits, of which some have several. */
static bool lists_words(colex_span text)
{
    bool has_word = false;
    while (text.length > 0) {
        const colex_span padded_item = colex_take_item(&text, ",");
        const colex_span item = colex_strip(padded_item);
        for (size_t at = 0; at < item.length; at++)
            if (!colex_is_alphanumeric((unsigned char)item.data[at]))
                return false;
        if (item.length > 1)
            has_word = true;
    }
    return has_word;
}

/* Moves the cursor inside brackets that enclose the whole list, as in "{a, b}". Square ones do so
 * only around words, as in "[coin,push]", since "[a,b]" is a class. */
static void drop_enclosing_brackets(colex_cursor *cursor)
{
    const colex_span text = cursor->rest;
    const bool is_curly = colex_begins(text, "{") && colex_ends(text, "}");
    const bool is_square = colex_begins(text, "[") && colex_ends(text, "]");
    if (!is_curly && !is_square)
        return;
    const colex_span inside = colex_strip(colex_without_ends(text));
    /* "{,}" lists the two braces, and the braces of "{a},{b}" are not one pair. */
    const bool is_list =
        colex_contains(inside, ",") && !colex_is_one_char(inside) && is_balanced(inside);
    if (!is_list || (is_square && !lists_words(inside)))
        return;
    colex_cursor_doubt(cursor, COLEX_DOUBT_LIST);
    cursor->rest = inside;
}

/* Programs that join symbols with commas write a space as it is, so the first item of " ,a" is a
 * space. The last of "a,b, " may be one too, but is more often left over, so it only gets a doubt.
 * In "a, b, " it gets none, since every comma has its space. */
static colex_status parse_outer_spaces(colex_cursor *cursor)
{
    const colex_span text = cursor->rest;
    const bool begins_with_space_item =
        colex_begins(text, " ,") && !colex_span_is(colex_strip(text), ",");
    if (begins_with_space_item) {
        cursor->rest = colex_from(text, strlen(" ,"));
        return add_bare_space(cursor);
    }
    if (colex_ends(text, ", ")) {
        const colex_span before_last_space = colex_before(text, text.length - 1);
        if (!colex_contains(before_last_space, ", "))
            colex_cursor_doubt(cursor, COLEX_DOUBT_SPACE);
    }
    return COLEX_OK;
}

colex_status colex_parse_list(colex_cursor *cursor)
{
    if (colex_is_jflex_set(cursor->rest))
        return colex_parse_jflex_set(cursor);
    COLEX_TRY(parse_outer_spaces(cursor));
    cursor->rest = colex_strip(cursor->rest);
    drop_enclosing_brackets(cursor);
    colex_cursor_doubt(cursor, colex_list_doubt(cursor->rest));

    COLEX_FREED colex_text unquoted = {0};
    list_parser self = {.cursor = cursor,
                        .is_balanced = is_balanced(cursor->rest),
                        .class_end = cursor->rest.data,
                        .unquoted = &unquoted,
                        .earlier = {colex_span_of(""), colex_span_of("")}};
    while (cursor->rest.length > 0) {
        const colex_span from_item = cursor->rest;
        COLEX_TRY(parse_item(&self));
        const size_t item_length = (size_t)(cursor->rest.data - from_item.data);
        self.earlier[0] = self.earlier[1];
        self.earlier[1] = colex_strip(colex_before(from_item, item_length));
        skip_separator(&cursor->rest);
        assert(cursor->rest.length < from_item.length);
    }
    return COLEX_OK;
}
