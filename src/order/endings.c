#include "order/endings.h"

enum { LOOK_AHEAD = 24 };

/* Each ending is the best of its parents' shorter endings, followed by a symbol. */
static void lengthen(const colex_automaton *dfa, const colex_endings *endings,
                     const colex_state *sources)
{
    const colex_graph *const graph = &dfa->graph;
    const uint32_t size = colex_graph_size(graph);
    uint64_t *const of = endings->of;
    for (size_t item = 0; item < 2 * (size_t)graph->states; item += 2) {
        of[item] = UINT64_MAX;
        of[item + 1] = 0;
    }
    of[2 * (size_t)dfa->start] = 0;
    for (uint32_t at = 0; at < size; at++) {
        __builtin_prefetch(
            &of[2 * (size_t)graph->arcs[COLEX_MIN(at + LOOK_AHEAD, size - 1)].target], 1);
        const colex_arc arc = graph->arcs[at];
        const uint64_t least = colex_ending_after(endings, 2 * sources[at], arc.symbol);
        const uint64_t most = colex_ending_after(endings, 2 * sources[at] + 1, arc.symbol);
        uint64_t *const best = &of[2 * (size_t)arc.target];
        best[0] = COLEX_MIN(best[0], least);
        best[1] = COLEX_MAX(best[1], most);
    }
}

colex_status colex_endings_find(colex_scratch *scratch, const colex_automaton *dfa, unsigned bits,
                                colex_endings *endings)
{
    const colex_alphabet *const alphabet = &dfa->alphabet;
    endings->digits = COLEX_SCRATCH(scratch, uint32_t, (size_t)alphabet->count + 1);
    endings->of = COLEX_SCRATCH(scratch, uint64_t, 2 * (size_t)dfa->graph.states);
    endings->shorter = COLEX_SCRATCH(scratch, uint64_t, 2 * (size_t)dfa->graph.states);
    colex_state *const sources = COLEX_SCRATCH(scratch, colex_state, colex_graph_size(&dfa->graph));
    if (scratch->failed)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < dfa->graph.states; state++)
        for (uint32_t at = dfa->graph.first[state]; at < dfa->graph.first[state + 1]; at++)
            sources[at] = state;
    endings->digits[0] = 1;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        endings->digits[symbol + 1] =
            endings->digits[symbol] + COLEX_MIN(colex_symbol_size(alphabet, symbol), 2U);
    endings->base = COLEX_MAX(endings->digits[alphabet->count], 2U);
    for (endings->unit = 1;; endings->unit *= endings->base) {
        lengthen(dfa, endings, sources);
        if (endings->unit * endings->base > (UINT64_C(1) << bits) / endings->base)
            return COLEX_OK;
        COLEX_TRY(colex_poll(scratch->context));
        uint64_t *const longer = endings->shorter;
        endings->shorter = endings->of;
        endings->of = longer;
    }
}
