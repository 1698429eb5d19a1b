/* The walks of the witness, and the cycle of B. */
#include "formats/dot/write/dot_write.h"
#include "formats/dot/write/palette.h"

static colex_status allocate_inks(colex_context *context, colex_layer *layer)
{
    layer->arc_inks = COLEX_NEW(context, colex_inks, colex_graph_size(layer->graph));
    layer->state_inks = COLEX_NEW(context, colex_inks, layer->graph->states);
    return layer->arc_inks && layer->state_inks ? COLEX_OK : COLEX_NO_MEMORY;
}

static colex_state ink_arc(colex_layer *layer, uint32_t arc, colex_inks ink)
{
    const colex_state target = layer->graph->arcs[arc].target;
    layer->arc_inks[arc] |= ink;
    layer->state_inks[target] |= ink;
    return target;
}

/* A checked witness never lacks the arc. */
static uint32_t arc_on(const colex_graph *graph, colex_state state, colex_symbol symbol)
{
    uint32_t low = graph->first[state];
    for (uint32_t high = graph->first[state + 1]; high - low > 1;) {
        const uint32_t middle = low + (high - low) / 2;
        if (graph->arcs[middle].symbol <= symbol)
            low = middle;
        else
            high = middle;
    }
    assert(graph->arcs[low].symbol == symbol);
    return low;
}

static colex_status trace_walks(colex_picture *picture, const colex_witness *witness)
{
    colex_context *const context = picture->pen.context;
    colex_layer *const layer = &picture->dfa;
    COLEX_TRY(allocate_inks(context, layer));
    picture->walk_of = COLEX_NEW(context, uint32_t, layer->graph->states);
    if (!picture->walk_of)
        return COLEX_NO_MEMORY;
    for (uint32_t walk = 0; walk < witness->states.count; walk++) {
        colex_state state = witness->states.items[walk];
        picture->walk_of[state] = walk + 1;
        for (size_t i = 0; i < witness->word.count; i++)
            state = ink_arc(layer, arc_on(layer->graph, state, witness->word.items[i]),
                            (colex_inks)1 << walk % COLEX_COLOURS);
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
    COLEX_TRY(allocate_inks(picture->pen.context, &picture->power));
    for (size_t i = 0; i < power->cycle.count; i++)
        (void)ink_arc(&picture->power, power->cycle.items[i], COLEX_CYCLE_INK);
    return COLEX_OK;
}
