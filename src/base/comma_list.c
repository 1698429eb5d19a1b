#include "base/comma_list.h"

void colex_list_release(colex_list *list)
{
    colex_free(list->item.items);
}

static colex_status take_character(colex_list *list, colex_char *character, bool *escaped)
{
    *escaped = list->rest.data[0] == '\\' && list->rest.length > 1;
    if (colex_take_x_escape(&list->rest, character))
        return COLEX_OK;
    if (*escaped)
        list->rest = colex_from(list->rest, 1);
    if (colex_take_char(&list->rest, character))
        return COLEX_OK;
    return colex_fail(list->context, COLEX_INVALID, "{phrase %s} is not UTF-8", list->what);
}

static bool at_item_end(const colex_list *list)
{
    const colex_span next = colex_skip(list->rest, " ");
    const bool at_space = next.length < list->rest.length;
    return !next.length || next.data[0] == ',' || (list->spaces_separate && at_space);
}

colex_status colex_list_next(colex_list *list)
{
    bool second_is_dash = false;
    size_t count = 0; /* of the item's characters */
    list->item.count = 0;
    list->rest = colex_skip(list->rest, " ");
    while (!at_item_end(list)) {
        bool escaped = false;
        COLEX_TRY(take_character(list, &list->last, &escaped));
        COLEX_TRY(colex_text_append_char(list->context, &list->item, list->last));
        count++;
        if (count == 1)
            list->first = list->last;
        if (count == 2)
            second_is_dash = list->last == '-' && !escaped;
    }
    const bool is_range = count == 3 && second_is_dash;
    if (!is_range)
        list->first = COLEX_NONE;
    list->rest = colex_skip(list->rest, " ");
    const bool has_comma = colex_take(&list->rest, ",");
    list->ended = !has_comma && !list->rest.length;
    if (count)
        return COLEX_OK;
    return colex_fail(list->context, COLEX_INVALID,
                      "{phrase %s} has an empty item; write a comma as '\\,' and a space as '\\ '",
                      list->what);
}
