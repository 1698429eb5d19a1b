#include "automaton/successors.h"

#include "base/sort.h"

colex_successors colex_successors_make(colex_scratch *scratch, const colex_graph *graph,
                                       colex_symbol symbols)
{
    colex_successors successors = {0};
    successors.symbols = COLEX_SCRATCH(scratch, colex_symbol, symbols);
    successors.ends = COLEX_SCRATCH(scratch, uint32_t, symbols);
    successors.targets = COLEX_SCRATCH(scratch, colex_state, colex_graph_size(graph));
    successors.places = COLEX_SCRATCH(scratch, uint32_t, symbols);
    return successors;
}

void colex_successors_fill(colex_successors *successors, const colex_graph *graph,
                           const colex_state *states, size_t count)
{
    uint32_t *const places = successors->places;
    uint32_t used = 0;
    for (size_t i = 0; i < count; i++)
        COLEX_EACH_ARC (arc, graph, states[i]) {
            if (arc->symbol == COLEX_EMPTY_MOVE)
                continue;
            if (!places[arc->symbol])
                successors->symbols[used++] = arc->symbol;
            places[arc->symbol]++;
        }
    colex_sort32(successors->symbols, used);
    for (uint32_t bucket = 0, begin = 0; bucket < used; bucket++) {
        const colex_symbol symbol = successors->symbols[bucket];
        successors->ends[bucket] = begin + places[symbol];
        places[symbol] = begin;
        begin = successors->ends[bucket];
    }
    for (size_t i = 0; i < count; i++)
        COLEX_EACH_ARC (arc, graph, states[i])
            if (arc->symbol != COLEX_EMPTY_MOVE)
                successors->targets[places[arc->symbol]++] = arc->target;
    for (uint32_t bucket = 0; bucket < used; bucket++)
        places[successors->symbols[bucket]] = 0;
    successors->count = used;
}
