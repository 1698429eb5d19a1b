#include "automaton/graph.h"

#include "base/sort.h"

colex_status colex_check_arcs(colex_context *context, size_t arcs)
{
    if (arcs <= COLEX_MOST_ARCS)
        return COLEX_OK;
    return colex_fail(context, COLEX_LIMIT, "more than %d transitions are needed", COLEX_MOST_ARCS);
}

colex_status colex_graph_allocate(colex_context *context, colex_graph *graph, colex_state states,
                                  size_t arcs)
{
    COLEX_TRY(colex_check_arcs(context, arcs));
    graph->states = states;
    graph->first = COLEX_NEW(context, uint32_t, (size_t)states + 1);
    graph->arcs = COLEX_NEW(context, colex_arc, arcs);
    return graph->first && graph->arcs ? COLEX_OK : COLEX_NO_MEMORY;
}

void colex_graph_release(colex_graph *graph)
{
    colex_free(graph->first);
    colex_free(graph->arcs);
    *graph = (colex_graph){0};
}

void colex_graph_counts_to_ends(colex_graph *graph)
{
    for (colex_state state = 0; state < graph->states; state++)
        graph->first[state + 1] += graph->first[state];
}

colex_status colex_arcs_from_packed(colex_context *context, uint64_t *packed, size_t *count,
                                    colex_arc *arcs)
{
    COLEX_TRY(colex_sort_long(context, packed, *count));
    size_t kept = 0;
    for (size_t at = 0; at < *count; at++)
        if (!at || packed[at] != packed[at - 1])
            arcs[kept++] = (colex_arc){colex_high(packed[at]), colex_low(packed[at])};
    *count = kept;
    return COLEX_OK;
}

colex_status colex_graph_reverse(colex_context *context, const colex_graph *graph,
                                 colex_graph *reverse)
{
    const uint32_t size = colex_graph_size(graph);
    COLEX_TRY(colex_graph_allocate(context, reverse, graph->states, size));
    for (uint32_t at = 0; at < size; at++) {
        COLEX_TICK(context, 1);
        reverse->first[graph->arcs[at].target]++;
    }
    colex_graph_counts_to_ends(reverse);
    for (colex_state state = graph->states; state-- > 0;) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        COLEX_EACH_ARC (arc, graph, state)
            reverse->arcs[--reverse->first[arc->target]] = (colex_arc){arc->symbol, state};
    }
    return COLEX_OK;
}

const colex_arc *colex_graph_arcs(const colex_graph *graph, colex_state state, size_t *count)
{
    const bool exists = state < graph->states;
    *count = exists ? colex_degree(graph, state) : 0;
    return exists ? colex_arcs_begin(graph, state) : NULL;
}

uint64_t colex_graph_transitions(const colex_graph *graph, const colex_alphabet *alphabet)
{
    uint64_t count = 0;
    for (uint32_t at = 0; at < colex_graph_size(graph); at++) {
        const colex_symbol symbol = graph->arcs[at].symbol;
        count += symbol == COLEX_EMPTY_MOVE ? 1 : colex_symbol_size(alphabet, symbol);
    }
    return count;
}

bool colex_graph_has_empty_move(const colex_graph *graph)
{
    for (colex_state state = 0; state < graph->states; state++)
        if (colex_has_empty_move(graph, state))
            return true;
    return false;
}

const colex_arc *colex_arcs_from(const colex_graph *graph, colex_state state, colex_symbol symbol)
{
    uint32_t low = graph->first[state];
    for (uint32_t high = graph->first[state + 1]; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (graph->arcs[middle].symbol < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    return graph->arcs + low;
}

uint32_t colex_graph_find_arc(const colex_graph *graph, colex_state state, colex_symbol symbol)
{
    const colex_arc *const arc = colex_arcs_from(graph, state, symbol);
    const bool found = arc != colex_arcs_end(graph, state) && arc->symbol == symbol;
    return found ? (uint32_t)(arc - graph->arcs) : COLEX_NONE;
}

colex_state colex_graph_step(const colex_graph *graph, colex_state state, colex_symbol symbol)
{
    const uint32_t arc = colex_graph_find_arc(graph, state, symbol);
    return arc == COLEX_NONE ? COLEX_NONE : graph->arcs[arc].target;
}

colex_state colex_graph_walk(const colex_graph *graph, colex_state state, const colex_symbol *word,
                             size_t length)
{
    for (size_t at = 0; at < length && state != COLEX_NONE; at++)
        state = colex_graph_step(graph, state, word[at]);
    return state;
}
