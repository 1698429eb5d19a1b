#include "automaton/access.h"

colex_status colex_access_find(colex_context *context, const colex_automaton *dfa,
                               colex_access *access)
{
    const colex_graph *const graph = &dfa->graph;
    COLEX_FREED colex_state *const queue = COLEX_NEW(context, colex_state, graph->states);
    if (!queue)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < graph->states; state++)
        access[state].length = COLEX_NONE;
    access[dfa->start].length = 0;
    queue[0] = dfa->start;
    size_t queued = 1;

    for (size_t next = 0; next < queued; next++) {
        const colex_state state = queue[next];
        COLEX_TICK(context, colex_state_steps(graph, state));
        COLEX_EACH_ARC (arc, graph, state) {
            if (access[arc->target].length != COLEX_NONE)
                continue;
            access[arc->target] = (colex_access){
                .length = access[state].length + 1, .previous = state, .symbol = arc->symbol};
            queue[queued] = arc->target;
            queued++;
        }
    }
    return COLEX_OK;
}

void colex_access_word(const colex_access *access, colex_state state, colex_symbol *word)
{
    assert(access[state].length != COLEX_NONE);
    for (uint32_t length = access[state].length; length > 0; length--) {
        COLEX_COSTLY_ASSERT(access[state].length == length);
        word[length - 1] = access[state].symbol;
        state = access[state].previous;
    }
}
