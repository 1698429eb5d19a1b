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
    return !next.length || next.data[0] == ',' ||
           (list->spaces_separate && next.length < list->rest.length);
}

colex_status colex_list_next(colex_list *list)
{
    bool dashed = false;
    size_t count = 0;
    list->item.count = 0;
    list->rest = colex_skip(list->rest, " ");
    for (bool escaped = false; !at_item_end(list); count++) {
        COLEX_TRY(take_character(list, &list->last, &escaped));
        COLEX_TRY(colex_text_append_char(list->context, &list->item, list->last));
        list->first = count ? list->first : list->last;
        dashed |= count == 1 && list->last == '-' && !escaped;
    }
    if (!dashed || count != 3)
        list->first = COLEX_NONE;
    list->rest = colex_skip(list->rest, " ");
    list->ended = !colex_take(&list->rest, ",") && !list->rest.length;
    if (count)
        return COLEX_OK;
    return colex_fail(list->context, COLEX_INVALID,
                      "{phrase %s} has an empty item; write a comma as '\\,' and a space as '\\ '",
                      list->what);
}
