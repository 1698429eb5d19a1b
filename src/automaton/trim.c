#include "automaton/trim.h"

#include "automaton/reach.h"

/* `numbers` has each state's new number, ascending, or COLEX_NONE; NULL keeps them all. */
static colex_status restrict_to(colex_context *context, const colex_automaton *source,
                                const colex_state *numbers, colex_state states,
                                colex_automaton **restricted)
{
    COLEX_OWNED(colex_automaton) *copy = NULL;
    COLEX_TRY(
        colex_automaton_like(context, source, states, colex_graph_size(&source->graph), &copy));
    uint32_t size = 0;
    colex_state kept = 0;
    for (colex_state state = 0; state < source->graph.states; state++) {
        if (numbers && numbers[state] == COLEX_NONE)
            continue;
        COLEX_TICK(context, colex_state_steps(&source->graph, state));
        COLEX_EACH_ARC (arc, &source->graph, state) {
            const colex_state target = numbers ? numbers[arc->target] : arc->target;
            if (target != COLEX_NONE)
                copy->graph.arcs[size++] = (colex_arc){arc->symbol, target};
        }
        copy->marks[kept] = source->marks[state];
        kept++;
        copy->graph.first[kept] = size;
        if (colex_has_names(source))
            COLEX_TRY(
                colex_strings_add(context, &copy->names, colex_strings_at(&source->names, state)));
    }
    assert(kept == states);
    while (!(copy->marks[copy->start] & COLEX_START))
        copy->start++;
    *restricted = COLEX_MOVE(copy);
    return COLEX_OK;
}

colex_status colex_automaton_copy(colex_context *context, const colex_automaton *automaton,
                                  colex_automaton **copy)
{
    return restrict_to(context, automaton, NULL, automaton->graph.states, copy);
}

colex_status colex_automaton_trim(colex_context *context, const colex_automaton *automaton,
                                  bool dead_too, colex_automaton **trimmed)
{
    *trimmed = NULL;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    uint8_t *const reached = COLEX_SCRATCH(&scratch, uint8_t, automaton->graph.states);
    uint8_t *const alive = COLEX_SCRATCH(&scratch, uint8_t, automaton->graph.states);
    colex_state *const numbers = COLEX_SCRATCH(&scratch, colex_state, automaton->graph.states);
    COLEX_TRY(colex_scratch_status(&scratch));
    for (colex_state state = 0; state < automaton->graph.states; state++) {
        reached[state] = automaton->marks[state] & COLEX_START ? COLEX_SEEN : COLEX_UNSEEN;
        alive[state] = !dead_too || colex_accepts(automaton, state) ? COLEX_SEEN : COLEX_UNSEEN;
    }
    COLEX_TRY(colex_graph_reach(context, &automaton->graph, reached, dead_too ? alive : NULL));
    colex_state kept = 0;
    for (colex_state state = 0; state < automaton->graph.states; state++) {
        const bool useful = reached[state] == COLEX_SEEN && alive[state] == COLEX_SEEN;
        numbers[state] = useful ? kept : COLEX_NONE;
        kept += useful;
    }
    if (kept == automaton->graph.states)
        return COLEX_OK;
    if (kept)
        return restrict_to(context, automaton, numbers, kept, trimmed);
    /* The empty language: the start alone, without its loops. */
    numbers[automaton->start] = 0;
    COLEX_TRY(restrict_to(context, automaton, numbers, 1, trimmed));
    (*trimmed)->graph.first[1] = 0;
    return COLEX_OK;
}
