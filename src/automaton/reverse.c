#include "automaton/reverse.h"

#include "base/sort.h"

static colex_status sort_by_symbol(colex_context *context, const colex_graph *graph)
{
    COLEX_FREED COLEX_VECTOR(uint64_t) packed = {0};
    for (colex_state state = 0; state < graph->states; state++) {
        colex_arc *const arcs = graph->arcs + graph->first[state];
        size_t count = colex_degree(graph, state);
        COLEX_TRY(COLEX_RESERVE(context, packed, count));
        for (size_t i = 0; i < count; i++)
            packed.items[i] = colex_pack(arcs[i].symbol, arcs[i].target);
        COLEX_TRY(colex_arcs_from_packed(context, packed.items, &count, arcs));
        assert(count == colex_degree(graph, state));
    }
    return COLEX_OK;
}

colex_status colex_automaton_reverse(colex_context *context, const colex_automaton *automaton,
                                     colex_automaton **reversed)
{
    COLEX_OWNED(colex_automaton) *made = NULL;
    COLEX_TRY(colex_automaton_with_marks(context, automaton, 0, &made));
    colex_graph_release(&made->graph);
    COLEX_TRY(colex_graph_reverse(context, &automaton->graph, &made->graph));
    COLEX_TRY(sort_by_symbol(context, &made->graph));
    for (colex_state state = made->graph.states; state-- > 0;) {
        made->marks[state] = automaton->marks[state] & COLEX_START ? COLEX_ACCEPTING : 0;
        if (colex_accepts(automaton, state)) {
            made->marks[state] |= COLEX_START;
            made->start = state;
        }
    }
    assert(made->marks[made->start] & COLEX_START);
    *reversed = COLEX_MOVE(made);
    return COLEX_OK;
}
