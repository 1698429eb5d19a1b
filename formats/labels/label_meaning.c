/* Turns the meaning of a label into transitions: side by side for a list, and a path through new
 * states for a string. */
#include "formats/labels/label_meaning.h"

/* Adds a state for the middle of a string. Its name is its number after an underscore. */
static colex_status add_inner_state(colex_builder *builder, colex_state *state)
{
    char name[sizeof "_" + COLEX_MOST_DIGITS];
    snprintf(name, sizeof name, "_%zu", builder->marks.count);
    return colex_builder_add_state(builder, name, 0, state);
}

static colex_status connect_in_turn(colex_builder *builder, colex_state from,
                                    const colex_numbers *labels, colex_state to)
{
    colex_state source = from;
    for (size_t i = 0; i < labels->count; i++) {
        const bool is_last = i + 1 == labels->count;
        colex_state target = to;
        if (!is_last)
            COLEX_TRY(add_inner_state(builder, &target));
        COLEX_TRY(colex_builder_edge(builder, source, labels->items[i], target));
        source = target;
    }
    return COLEX_OK;
}

colex_status colex_meaning_connect(colex_builder *builder, colex_state from,
                                   const colex_meaning *meaning, colex_state to)
{
    if (meaning->in_turn)
        return connect_in_turn(builder, from, &meaning->labels, to);
    for (size_t i = 0; i < meaning->labels.count; i++)
        COLEX_TRY(colex_builder_edge(builder, from, meaning->labels.items[i], to));
    return COLEX_OK;
}
