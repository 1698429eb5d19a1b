#include "formats/overrides.h"

#include "automaton/relabel.h"
#include "base/comma_list.h"

/* ---- The order ---- */

/* Appends the list's current item to the order. */
static colex_status order_item(const colex_list *list, colex_labels *labels)
{
    colex_context *const context = list->context;
    if (list->first == COLEX_NONE)
        return colex_labels_order_symbol(context, labels, colex_text_span(&list->item));
    if (list->first <= list->last)
        return colex_labels_order_range(context, labels, (colex_range){list->first, list->last});
    /* A colex_range ascends, so "z-a" is added a character at a time. */
    for (colex_char character = list->first; character > list->last; character--)
        COLEX_TRY(colex_labels_order_range(context, labels, (colex_range){character, character}));
    return colex_labels_order_range(context, labels, (colex_range){list->last, list->last});
}

colex_status colex_order_parse(colex_context *context, const char *list, colex_labels *labels)
{
    COLEX_SCOPED(colex_list) items =
        colex_list_open(context, "{option order}", colex_span_of(list));
    labels->order.count = 0;
    while (!items.ended) {
        COLEX_TRY(colex_list_next(&items));
        COLEX_TRY(order_item(&items, labels));
    }
    return COLEX_OK;
}

colex_status colex_reorder(colex_context *context, const colex_automaton *automaton,
                           const char *order, colex_automaton **reordered)
{
    COLEX_PUBLIC_CALL(context);
    *reordered = NULL;
    if (!order)
        return colex_fail(context, COLEX_INVALID, "the order is NULL");
    COLEX_SCOPED(colex_labels) labels = {0};
    COLEX_TRY(colex_order_parse(context, order, &labels));
    return colex_relabel(context, automaton, &labels, reordered);
}

/* ---- The marks ---- */

/* The states that a list names. One pass over the draft finds them all. */
typedef struct selection {
    const char *option; /* a phrase that names it, for messages */
    colex_dictionary names;
    colex_numbers states; /* by name; COLEX_NONE until found */
} selection;

static bool is_state_name(const colex_draft *draft, colex_span text)
{
    for (size_t state = 0; state < draft->builder.marks.count; state++)
        if (colex_span_equal(text, colex_strings_at(&draft->builder.names, state)))
            return true;
    return false;
}

static void selection_release(selection *chosen)
{
    colex_dictionary_release(&chosen->names);
    colex_free(chosen->states.items);
}

/* Adds a name to the selection, unless it is there already. */
static colex_status add_name(colex_context *context, selection *chosen, colex_span name)
{
    uint32_t number = 0;
    COLEX_TRY(colex_dictionary_intern(context, &chosen->names, name, &number));
    const bool is_new = number == chosen->states.count;
    if (is_new)
        COLEX_TRY(COLEX_PUSH(context, chosen->states, COLEX_NONE));
    return COLEX_OK;
}

/* A text that is a state's name as it stands, such as "{a,b}", is not taken apart. */
static colex_status collect_names(const colex_draft *draft, const char *text, selection *chosen)
{
    colex_context *const context = draft->builder.context;
    if (*text && is_state_name(draft, colex_span_of(text)))
        return add_name(context, chosen, colex_span_of(text));
    COLEX_SCOPED(colex_list) items = colex_list_open(context, chosen->option, colex_span_of(text));
    while (!items.ended) {
        COLEX_TRY(colex_list_next(&items));
        COLEX_TRY(add_name(context, chosen, colex_text_span(&items.item)));
    }
    return COLEX_OK;
}

static colex_status find_names(const colex_draft *draft, selection *chosen)
{
    for (colex_state state = 0; state < draft->builder.marks.count; state++) {
        const colex_span name = colex_strings_at(&draft->builder.names, state);
        const uint32_t number = colex_dictionary_find(&chosen->names, name);
        if (number >= chosen->states.count) /* COLEX_NONE: the list does not have this name */
            continue;
        if (chosen->states.items[number] != COLEX_NONE)
            return colex_fail(
                draft->builder.context, COLEX_INVALID,
                "several states are named '%.*s'; give {phrase %s} the one's id in the file",
                COLEX_QUOTE(name), chosen->option);
        chosen->states.items[number] = state;
    }
    return COLEX_OK;
}

/* Gives the mark to each chosen state. A text that is no state's name may be a state's id. */
static colex_status mark_states(colex_draft *draft, const selection *chosen, uint8_t mark)
{
    for (size_t i = 0; i < chosen->states.count; i++) {
        const colex_span name = colex_strings_at(&chosen->names.keys, i);
        colex_state state = chosen->states.items[i];
        if (state == COLEX_NONE)
            state = colex_dictionary_find(&draft->ids, name);
        if (state >= draft->builder.marks.count)
            return colex_fail(draft->builder.context, COLEX_INVALID,
                              "{phrase %s} names '%.*s', but there is no such state",
                              chosen->option, COLEX_QUOTE(name));
        draft->builder.marks.items[state] |= mark;
    }
    return COLEX_OK;
}

/* Makes the file's own states accept. If the draft has ids, those are the states with an id, which
 * come first. The others were added by the parser, as between the symbols of a string label. */
static void accept_all(colex_draft *draft)
{
    const size_t states = draft->builder.marks.count;
    const size_t ids = colex_dictionary_count(&draft->ids);
    const size_t own_states = ids > 0 ? COLEX_MIN(ids, states) : states;
    for (size_t state = 0; state < own_states; state++)
        draft->builder.marks.items[state] |= COLEX_ACCEPTING;
}

static colex_status replace_marks(colex_draft *draft, const char *option, const char *text,
                                  uint8_t mark)
{
    for (size_t state = 0; state < draft->builder.marks.count; state++)
        draft->builder.marks.items[state] &= (uint8_t)~mark;
    COLEX_SCOPED(selection) chosen = {.option = option};
    COLEX_TRY(collect_names(draft, text, &chosen));
    COLEX_TRY(find_names(draft, &chosen));
    return mark_states(draft, &chosen, mark);
}

/* Turns the symbol that the option `epsilon` names into an empty move. This is done after parsing,
 * so that it holds in every format, and also for one character of a string label. */
static colex_status apply_epsilon(colex_draft *draft)
{
    colex_builder *const builder = &draft->builder;
    const colex_span text = colex_span_of(draft->options->epsilon);
    if (!text.length || !colex_is_chosen_epsilon(text.data, text))
        return COLEX_OK;
    colex_label label = 0;
    COLEX_TRY(colex_labels_symbol(builder->context, &builder->labels, text, &label));
    return colex_builder_make_empty(builder, label);
}

colex_status colex_draft_override(colex_draft *draft)
{
    const colex_read_options *const options = draft->options;
    if (options->epsilon)
        COLEX_TRY(apply_epsilon(draft));
    if (options->start)
        COLEX_TRY(replace_marks(draft, "{option start}", options->start, COLEX_START));
    if (options->accept && strcmp(options->accept, "all") == 0)
        accept_all(draft);
    else if (options->accept)
        COLEX_TRY(replace_marks(draft, "{option accept}", options->accept, COLEX_ACCEPTING));
    if (options->accept)
        draft->builder.unmarked = false;
    if (options->order)
        COLEX_TRY(
            colex_order_parse(draft->builder.context, options->order, &draft->builder.labels));
    return COLEX_OK;
}
