#include "automaton/trim.h"

enum { REACHED = 1, ALIVE = 2, USEFUL = REACHED | ALIVE };

/* Flags every state that `graph` reaches from one with `mark`. */
static colex_status flag_reachable(colex_context *context, const colex_graph *graph,
                                   const uint8_t *marks, uint8_t mark, uint8_t *flags, uint8_t flag,
                                   colex_state *queue)
{
    size_t count = 0;
    for (colex_state state = 0; state < graph->states; state++)
        if (marks[state] & mark) {
            flags[state] |= flag;
            queue[count++] = state;
        }
    for (size_t next = 0; next < count && count < graph->states; next++) {
        COLEX_TICK(context, colex_state_steps(graph, queue[next]));
        COLEX_EACH_ARC (arc, graph, queue[next]) {
            queue[count] = arc->target; /* counted only if it is new, so that nothing branches */
            count += !(flags[arc->target] & flag);
            flags[arc->target] |= flag;
        }
    }
    return COLEX_OK;
}

static colex_status flag_states(colex_context *context, const colex_automaton *automaton,
                                bool dead_too, uint8_t *flags, colex_state *queue)
{
    memset(flags, dead_too ? 0 : ALIVE, automaton->graph.states);
    COLEX_TRY(flag_reachable(context, &automaton->graph, automaton->marks, COLEX_START, flags,
                             REACHED, queue));
    if (!dead_too)
        return COLEX_OK;
    COLEX_SCOPED(colex_graph) reverse = {0};
    COLEX_TRY(colex_graph_reverse(context, &automaton->graph, &reverse));
    return flag_reachable(context, &reverse, automaton->marks, COLEX_ACCEPTING, flags, ALIVE,
                          queue);
}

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
    uint8_t *const flags = COLEX_SCRATCH(&scratch, uint8_t, automaton->graph.states);
    colex_state *const work = COLEX_SCRATCH(&scratch, colex_state, automaton->graph.states + 1);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(flag_states(context, automaton, dead_too, flags, work));
    colex_state kept = 0;
    for (colex_state state = 0; state < automaton->graph.states; state++) {
        work[state] = flags[state] == USEFUL ? kept : COLEX_NONE;
        kept += flags[state] == USEFUL;
    }
    if (kept == automaton->graph.states)
        return COLEX_OK;
    if (kept)
        return restrict_to(context, automaton, work, kept, trimmed);
    /* The empty language: the start alone, without its loops. */
    work[automaton->start] = 0;
    COLEX_TRY(restrict_to(context, automaton, work, 1, trimmed));
    (*trimmed)->graph.first[1] = 0;
    return COLEX_OK;
}
