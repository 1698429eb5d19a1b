#include "formats/labels/label_meaning.h"

static colex_status add_inner_state(colex_builder *builder, colex_state *state)
{
    char name[sizeof "_" + COLEX_MOST_DIGITS];
    snprintf(name, sizeof name, "_%zu", builder->marks.count);
    return colex_builder_add_state(builder, name, 0, state);
}

colex_status colex_meaning_connect(colex_builder *builder, colex_state from,
                                   const colex_meaning *meaning, colex_state to)
{
    for (size_t i = 0; i < meaning->labels.count; i++) {
        colex_state next = to;
        if (meaning->in_turn && i + 1 < meaning->labels.count)
            COLEX_TRY(add_inner_state(builder, &next));
        COLEX_TRY(colex_builder_edge(builder, from, meaning->labels.items[i], next));
        if (meaning->in_turn)
            from = next;
    }
    return COLEX_OK;
}
