/* Reads what stands between the brackets of a class, such as a-z_\d or ^a,b.
 *
 * The members of a plain class go straight into the meaning, and so keep their order. Those of a
 * negated class are collected first, and the meaning gets the rest of ASCII. */
#include "formats/labels/label_class.h"

typedef struct class_parser {
    colex_cursor *cursor;
    colex_span rest; /* the members that have not been read */
    bool is_negated;
    colex_charset *excluded; /* the members so far, if the class is negated */
} class_parser;

static colex_status add_range(const class_parser *self, colex_range range)
{
    /* A set would ignore a range that descends, whereas the cursor refuses it. */
    const bool descends = range.first > range.last;
    if (self->is_negated && !descends)
        return colex_charset_add(self->cursor->context, self->excluded, range.first, range.last);
    return colex_cursor_range(self->cursor, range.first, range.last);
}

bool colex_begins_with_class_escape(colex_span text)
{
    return text.length >= 2 && text.data[0] == '\\' && colex_among(text.data[1], "dws");
}

static colex_status parse_class_escape(class_parser *self)
{
    const char letter = self->rest.data[1];
    self->rest = colex_from(self->rest, strlen("\\d"));
    const colex_span ends = colex_class_lettered(letter)->ends;
    for (size_t at = 0; at < ends.length; at += 2) {
        const colex_range range = {(colex_char)ends.data[at], (colex_char)ends.data[at + 1]};
        COLEX_TRY(add_range(self, range));
    }
    return COLEX_OK;
}

/* Matches a, \t and \]. A backslash must begin a known escape. */
static bool take_class_character(colex_span *text, colex_char *character)
{
    if (colex_begins(*text, "\\"))
        return colex_take_escape(text, character);
    return colex_take_char(text, character);
}

/* Matches a and a-z. A hyphen at the end of the class is no dash, but the next member. */
static bool take_class_range(colex_span *text, colex_range *range)
{
    colex_span rest = *text;
    if (!take_class_character(&rest, &range->first))
        return false;
    range->last = range->first;
    const bool has_dash = rest.length > 1 && colex_take(&rest, "-");
    if (has_dash && !take_class_character(&rest, &range->last))
        return false;
    *text = rest;
    return true;
}

/* Skips a comma, and a space after it, if a letter or a digit follows. Whoever writes "[a, b]"
 * hardly means those two as members. */
static void skip_separating_comma(class_parser *self)
{
    colex_span rest = self->rest;
    if (!colex_take(&rest, ","))
        return;
    (void)colex_take(&rest, " ");
    if (rest.length > 0 && colex_is_alphanumeric((unsigned char)rest.data[0])) {
        colex_cursor_doubt(self->cursor, COLEX_DOUBT_LIST);
        self->rest = rest;
    }
}

static colex_status parse_member(class_parser *self)
{
    if (colex_begins_with_class_escape(self->rest))
        return parse_class_escape(self);
    const bool is_posix_name = colex_begins(self->rest, "[:");
    colex_range range = {0};
    if (is_posix_name || !take_class_range(&self->rest, &range))
        return colex_cursor_fail(self->cursor, "has a class with an unknown escape or name");
    if (colex_is_alphanumeric(range.last))
        skip_separating_comma(self);
    return add_range(self, range);
}

colex_status colex_parse_class(colex_cursor *cursor, colex_span inside)
{
    COLEX_FREED colex_charset excluded = {0};
    class_parser self = {.cursor = cursor, .rest = inside, .excluded = &excluded};
    if (inside.length > 1) /* in "[^]" the caret is the member */
        self.is_negated = colex_take(&self.rest, "^");
    while (self.rest.length > 0)
        COLEX_TRY(parse_member(&self));
    if (!self.is_negated)
        return COLEX_OK;
    colex_cursor_doubt(cursor, COLEX_DOUBT_NEGATION);
    const colex_range ascii = {0, COLEX_ASCII_SIZE - 1};
    return colex_cursor_complement(cursor, ascii, &excluded);
}
