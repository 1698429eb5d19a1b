/* Bracket classes in labels, with the meaning that they have in regular expressions. */
#include "base/span.h"
#include "formats/labels/cursor.h"

typedef struct class_members {
    colex_cursor *cursor;
    bool negated;
    bool excluded[COLEX_ASCII_SIZE];
} class_members;

static colex_status add_members(class_members *members, colex_char first, colex_char last)
{
    if (!members->negated || first > last)
        return colex_cursor_range(members->cursor, first, last);
    for (colex_char member = first; member <= last && member < COLEX_ASCII_SIZE; member++)
        members->excluded[member] = true;
    return COLEX_OK;
}

/* The ends of the ranges that \d, \w or \s stands for, or NULL. */
static const char *take_shorthand(colex_span *text)
{
    if (colex_take(text, "\\d"))
        return "09";
    if (colex_take(text, "\\w"))
        return "09AZ__az";
    return colex_take(text, "\\s") ? "\t\r  " : NULL;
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
    const char *ends = take_shorthand(text);
    if (ends) {
        for (; *ends; ends += 2)
            COLEX_TRY(add_members(members, (colex_char)ends[0], (colex_char)ends[1]));
        return COLEX_OK;
    }
    colex_run range = {0};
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

static colex_status add_rest_of_ascii(const class_members *members)
{
    colex_cursor_doubt(members->cursor, COLEX_DOUBT_NEGATION);
    for (colex_char first = 0, end = 0; first < COLEX_ASCII_SIZE; first = ++end) {
        while (end < COLEX_ASCII_SIZE && !members->excluded[end])
            end++;
        if (first < end)
            COLEX_TRY(colex_cursor_range(members->cursor, first, end - 1));
    }
    return COLEX_OK;
}

colex_status colex_parse_class(colex_cursor *cursor, colex_span inside)
{
    class_members members = {.cursor = cursor};
    members.negated = inside.length > 1 && colex_take(&inside, "^");
    while (inside.length)
        COLEX_TRY(parse_member(&members, &inside));
    return members.negated ? add_rest_of_ascii(&members) : COLEX_OK;
}
