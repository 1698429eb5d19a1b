#include "formats/labels/label_class.h"

typedef struct class_members {
    colex_cursor *cursor;
    bool negated;
    colex_charset *excluded; /* the members, where it is negated */
} class_members;

static colex_status add_members(class_members *members, colex_char first, colex_char last)
{
    if (!members->negated || first > last)
        return colex_cursor_range(members->cursor, first, last);
    return colex_charset_add(members->cursor->context, members->excluded, first, last);
}

static bool take_member(colex_span *text, colex_char *character)
{
    return colex_take_escape(text, character) ||
           (!colex_begins(*text, "\\") && colex_take_char(text, character));
}

/* Whoever writes "[a, b]" hardly means the comma and the space. */
static void skip_comma(colex_cursor *cursor, colex_span *text)
{
    colex_span rest = *text;
    if (!colex_take(&rest, ","))
        return;
    (void)colex_take(&rest, " ");
    if (rest.length && colex_is_alphanumeric((unsigned char)rest.data[0])) {
        colex_cursor_doubt(cursor, COLEX_DOUBT_LIST);
        *text = rest;
    }
}

static colex_status parse_member(class_members *members, colex_span *text)
{
    if (text->length > 1 && text->data[0] == '\\' && colex_among(text->data[1], "dws")) {
        const colex_span ends = colex_class_lettered(text->data[1])->ends;
        for (size_t at = 0; at < ends.length; at += 2)
            COLEX_TRY(
                add_members(members, (colex_char)ends.data[at], (colex_char)ends.data[at + 1]));
        *text = colex_from(*text, 2);
        return COLEX_OK;
    }
    colex_range range = {0};
    bool known = !colex_begins(*text, "[:") && take_member(text, &range.first);
    range.last = range.first;
    if (known && text->length > 1 && colex_take(text, "-"))
        known = take_member(text, &range.last);
    if (!known)
        return colex_cursor_fail(members->cursor, "has a class with an unknown escape or name");
    if (colex_is_alphanumeric(range.last))
        skip_comma(members->cursor, text);
    return add_members(members, range.first, range.last);
}

colex_status colex_parse_class(colex_cursor *cursor, colex_span inside)
{
    COLEX_FREED colex_charset excluded = {0};
    const bool negated = inside.length > 1 && colex_take(&inside, "^");
    class_members members = {cursor, negated, &excluded};
    while (inside.length)
        COLEX_TRY(parse_member(&members, &inside));
    if (!negated)
        return COLEX_OK;
    colex_cursor_doubt(cursor, COLEX_DOUBT_NEGATION);
    return colex_cursor_complement(cursor, (colex_range){0, COLEX_ASCII_SIZE - 1}, &excluded);
}
