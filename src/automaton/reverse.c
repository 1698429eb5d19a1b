#include "automaton/reverse.h"

#include "base/sort.h"

/* Puts each state's arcs in the order that an automaton needs: by symbol, and then by target. */
static colex_status sort_arcs_by_symbol(colex_context *context, const colex_graph *graph)
{
    COLEX_FREED COLEX_VECTOR(uint64_t) packed = {0};
    for (colex_state state = 0; state < graph->states; state++) {
        colex_arc *const arcs = graph->arcs + graph->first[state];
        size_t count = colex_degree(graph, state);
        COLEX_TRY(COLEX_RESERVE(context, packed, count));
        for (size_t i = 0; i < count; i++)
            packed.items[i] = colex_pack(arcs[i].symbol, arcs[i].target);
        COLEX_TRY(colex_arcs_from_packed(context, packed.items, &count, arcs));
        assert(count == colex_degree(graph, state)); /* distinct arcs have distinct reverses */
    }
    return COLEX_OK;
}

static uint8_t exchange_marks(uint8_t marks)
{
    uint8_t exchanged = 0;
    if (marks & COLEX_START)
        exchanged |= COLEX_ACCEPTING;
    if (marks & COLEX_ACCEPTING)
        exchanged |= COLEX_START;
    return exchanged;
}

colex_status colex_automaton_reverse(colex_context *context, const colex_automaton *automaton,
                                     colex_automaton **reversed)
{
    COLEX_OWNED(colex_automaton) *made = NULL;
    COLEX_TRY(colex_automaton_with_marks(context, automaton, 0, &made));
    colex_graph_release(&made->graph); /* colex_graph_reverse() allocates its own */
    COLEX_TRY(colex_graph_reverse(context, &automaton->graph, &made->graph));
    COLEX_TRY(sort_arcs_by_symbol(context, &made->graph));
    COLEX_COSTLY_ASSERT(colex_graph_is_well_formed(&made->graph));
    for (colex_state state = 0; state < made->graph.states; state++)
        made->marks[state] = exchange_marks(automaton->marks[state]);
    made->start = colex_first_start(made);
    *reversed = COLEX_MOVE(made);
    return COLEX_OK;
}
