#include "automaton/successors.h"

#include "base/sort.h"

colex_buckets colex_buckets_make(colex_scratch *scratch, const colex_graph *graph,
                                 colex_symbol symbols)
{
    colex_buckets buckets = {0};
    buckets.symbols = COLEX_SCRATCH(scratch, colex_symbol, symbols);
    buckets.ends = COLEX_SCRATCH(scratch, uint32_t, symbols);
    buckets.targets = COLEX_SCRATCH(scratch, colex_state, colex_graph_size(graph));
    buckets.places = COLEX_SCRATCH(scratch, uint32_t, symbols);
    return buckets;
}

void colex_buckets_fill(colex_buckets *buckets, const colex_graph *graph, const colex_state *states,
                        size_t count)
{
    uint32_t *const places = buckets->places;
    uint32_t used = 0;
    for (size_t i = 0; i < count; i++)
        COLEX_EACH_ARC (arc, graph, states[i])
            if (arc->symbol != COLEX_EMPTY_MOVE && !places[arc->symbol]++)
                buckets->symbols[used++] = arc->symbol;
    colex_sort32(buckets->symbols, used);
    for (uint32_t bucket = 0, total = 0; bucket < used; total = buckets->ends[bucket++]) {
        buckets->ends[bucket] = total + places[buckets->symbols[bucket]];
        places[buckets->symbols[bucket]] = total;
    }
    for (size_t i = 0; i < count; i++)
        COLEX_EACH_ARC (arc, graph, states[i])
            if (arc->symbol != COLEX_EMPTY_MOVE)
                buckets->targets[places[arc->symbol]++] = arc->target;
    for (uint32_t bucket = 0; bucket < used; bucket++)
        places[buckets->symbols[bucket]] = 0;
    buckets->count = used;
}
