#include "automaton/successors.h"

#include "base/sort.h"

colex_successors colex_successors_make(colex_scratch *scratch, const colex_graph *graph,
                                       colex_symbol symbols)
{
    colex_successors successors = {0};
    successors.symbols = COLEX_SCRATCH(scratch, colex_symbol, symbols);
    successors.ends = COLEX_SCRATCH(scratch, uint32_t, symbols);
    successors.targets = COLEX_SCRATCH(scratch, colex_state, colex_graph_size(graph));
    successors.counters = COLEX_SCRATCH(scratch, uint32_t, symbols);
    return successors;
}

/* This is a counting sort that touches only the counters of the symbols that occur. */
void colex_successors_fill(colex_successors *successors, const colex_graph *graph,
                           const colex_state *states, size_t count)
{
    /* First a counter holds the number of its symbol's arcs. */
    uint32_t *const counters = successors->counters;
    uint32_t buckets = 0;
    for (size_t i = 0; i < count; i++) {
        COLEX_EACH_ARC (arc, graph, states[i]) {
            if (arc->symbol == COLEX_EMPTY_MOVE)
                continue;
            if (!counters[arc->symbol]) {
                successors->symbols[buckets] = arc->symbol;
                buckets++;
            }
            counters[arc->symbol]++;
        }
    }
    colex_sort32(successors->symbols, buckets);

    /* From here on it holds the index at which its symbol's next target goes. */
    uint32_t total = 0;
    for (uint32_t bucket = 0; bucket < buckets; bucket++) {
        const colex_symbol symbol = successors->symbols[bucket];
        const uint32_t size = counters[symbol];
        counters[symbol] = total;
        total += size;
        successors->ends[bucket] = total;
    }
    COLEX_COSTLY_ASSERT(total <= colex_graph_size(graph)); /* since the states are distinct */
    for (size_t i = 0; i < count; i++) {
        COLEX_EACH_ARC (arc, graph, states[i]) {
            if (arc->symbol == COLEX_EMPTY_MOVE)
                continue;
            const uint32_t at = counters[arc->symbol];
            counters[arc->symbol] = at + 1;
            successors->targets[at] = arc->target;
        }
    }

    for (uint32_t bucket = 0; bucket < buckets; bucket++) {
        const colex_symbol symbol = successors->symbols[bucket];
        COLEX_COSTLY_ASSERT(counters[symbol] == successors->ends[bucket]);
        counters[symbol] = 0;
    }
    successors->count = buckets;
}
