/* The walks of the witness, and the cycle of B. */
#include "formats/dot/write/dot_write.h"
#include "formats/dot/write/palette.h"

static colex_status allocate_colours(colex_context *context, colex_drawn_graph *drawn)
{
    drawn->arc_colours = COLEX_NEW(context, colex_colour_set, colex_graph_size(drawn->graph));
    drawn->state_colours = COLEX_NEW(context, colex_colour_set, drawn->graph->states);
    return drawn->arc_colours && drawn->state_colours ? COLEX_OK : COLEX_NO_MEMORY;
}

static colex_state colour_arc(colex_drawn_graph *drawn, uint32_t arc, colex_colour_set colour)
{
    assert(arc < colex_graph_size(drawn->graph)); /* a checked witness never lacks it */
    const colex_state target = drawn->graph->arcs[arc].target;
    drawn->arc_colours[arc] |= colour;
    drawn->state_colours[target] |= colour;
    return target;
}

static colex_status trace_walks(colex_picture *picture, const colex_witness *witness)
{
    colex_context *const context = picture->dot.context;
    colex_drawn_graph *const drawn = &picture->dfa;
    COLEX_TRY(allocate_colours(context, drawn));
    picture->walk_of = COLEX_NEW(context, uint32_t, drawn->graph->states);
    if (!picture->walk_of)
        return COLEX_NO_MEMORY;
    for (uint32_t walk = 0; walk < witness->states.count; walk++) {
        colex_state state = witness->states.items[walk];
        picture->walk_of[state] = walk + 1;
        for (size_t i = 0; i < witness->word.count; i++)
            state =
                colour_arc(drawn, colex_graph_find_arc(drawn->graph, state, witness->word.items[i]),
                           (colex_colour_set)1 << walk % COLEX_COLOURS);
    }
    return COLEX_OK;
}

colex_status colex_trace_highlights(colex_picture *picture)
{
    const colex_result *const result = picture->document->result;
    const colex_power *const power = picture->document->power;
    if (result && result->witness.states.count)
        COLEX_TRY(trace_walks(picture, &result->witness));
    if (!power || !power->cycle.count)
        return COLEX_OK;
    COLEX_TRY(allocate_colours(picture->dot.context, &picture->power));
    for (size_t i = 0; i < power->cycle.count; i++)
        (void)colour_arc(&picture->power, power->cycle.items[i], COLEX_CYCLE_COLOUR);
    return COLEX_OK;
}
