/* The names of a split's states, and its release. */
#include "narrow/split.h"

/* Appends to `names` those of a state's copies. */
static colex_status name_copies(colex_context *context, colex_span name, colex_state copies,
                                colex_text *buffer, colex_strings *names)
{
    if (copies == 1)
        return colex_strings_add(context, names, name);
    for (colex_state number = 1; number <= copies; number++) {
        buffer->count = 0;
        COLEX_TRY(colex_text_printf(context, buffer, "%s.%u", name.data, number));
        COLEX_TRY(colex_strings_add(context, names, colex_text_span(buffer)));
    }
    return COLEX_OK;
}

colex_status colex_split_name(colex_context *context, const colex_automaton *original,
                              colex_split *split)
{
    COLEX_FREED colex_text buffer = {0};
    for (colex_state state = 0; state < original->graph.states; state++) {
        const colex_span name = colex_strings_at(&original->names, state);
        const colex_state copies = split->first[state + 1] - split->first[state];
        COLEX_TRY(name_copies(context, name, copies, &buffer, &split->dfa->names));
    }
    return COLEX_OK;
}

void colex_split_release(colex_split *split)
{
    colex_automaton_free(split->dfa);
    colex_intervals_free(split->intervals);
    colex_free(split->first);
}
