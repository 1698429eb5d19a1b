#include "automaton/access.h"

colex_status colex_access_find(colex_context *context, const colex_automaton *dfa,
                               colex_access *access)
{
    COLEX_FREED colex_state *const queue = COLEX_NEW(context, colex_state, dfa->graph.states);
    if (!queue)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < dfa->graph.states; state++)
        access[state].length = state == dfa->start ? 0 : COLEX_NONE;
    queue[0] = dfa->start;
    for (size_t next = 0, count = 1; next < count; next++) {
        const colex_state state = queue[next];
        COLEX_TICK(context, colex_state_steps(&dfa->graph, state));
        COLEX_EACH_ARC (arc, &dfa->graph, state)
            if (access[arc->target].length == COLEX_NONE) {
                access[arc->target] = (colex_access){access[state].length + 1, state, arc->symbol};
                queue[count++] = arc->target;
            }
    }
    return COLEX_OK;
}

void colex_access_word(const colex_access *access, colex_state state, colex_symbol *word)
{
    for (; access[state].length; state = access[state].previous)
        word[access[state].length - 1] = access[state].symbol;
}
