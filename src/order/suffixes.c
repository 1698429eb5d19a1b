#include "order/suffixes.h"

enum { LOOK_AHEAD = 32 };

/* Each suffix is the best of its parents' shorter suffixes, followed by a symbol. */
static colex_status lengthen(colex_context *context, const colex_automaton *dfa,
                             const colex_state *sources, const uint64_t *shorter,
                             colex_suffixes suffixes)
{
    const colex_arc *const arcs = dfa->graph.arcs;
    const uint32_t size = colex_graph_size(&dfa->graph);
    for (size_t endpoint = 0; endpoint < 2 * (size_t)dfa->graph.states; endpoint += 2) {
        suffixes.of[endpoint] = UINT64_MAX;
        suffixes.of[endpoint + 1] = 0;
    }
    suffixes.of[2 * (size_t)dfa->start] = 0;
    for (uint32_t at = 0; at < size; at++) {
        COLEX_TICK(context, 1);
        __builtin_prefetch(
            &suffixes.of[2 * (size_t)arcs[COLEX_MIN(at + LOOK_AHEAD, size - 1)].target], 1);
        const uint64_t *const from = &shorter[2 * (size_t)sources[at]];
        const uint64_t least = colex_suffix_after(&suffixes, from[0], arcs[at].symbol, 0);
        const uint64_t most = colex_suffix_after(&suffixes, from[1], arcs[at].symbol, 1);
        uint64_t *const best = &suffixes.of[2 * (size_t)arcs[at].target];
        best[0] = COLEX_MIN(best[0], least);
        best[1] = COLEX_MAX(best[1], most);
    }
    return COLEX_OK;
}

static void assign_digits(const colex_alphabet *alphabet, colex_suffixes *suffixes)
{
    suffixes->digits[0] = 1;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        suffixes->digits[symbol + 1] =
            suffixes->digits[symbol] + COLEX_MIN(colex_symbol_size(alphabet, symbol), 2U);
    suffixes->base = COLEX_MAX(suffixes->digits[alphabet->count], 2U);
}

colex_status colex_suffixes_find(colex_context *context, const colex_automaton *dfa, unsigned bits,
                                 colex_suffixes *suffixes)
{
    suffixes->digits = COLEX_NEW(context, uint32_t, (size_t)dfa->alphabet.count + 1);
    suffixes->of = COLEX_NEW(context, uint64_t, 2 * (size_t)dfa->graph.states);
    COLEX_FREED uint64_t *shorter = COLEX_NEW(context, uint64_t, 2 * (size_t)dfa->graph.states);
    COLEX_FREED colex_state *const sources =
        COLEX_NEW(context, colex_state, colex_graph_size(&dfa->graph));
    if (!suffixes->digits || !suffixes->of || !shorter || !sources)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < dfa->graph.states; state++)
        for (uint32_t at = dfa->graph.first[state]; at < dfa->graph.first[state + 1]; at++)
            sources[at] = state;
    assign_digits(&dfa->alphabet, suffixes);
    for (suffixes->unit = 1;; suffixes->unit *= suffixes->base) {
        uint64_t *const spare = shorter;
        shorter = suffixes->of;
        suffixes->of = spare;
        COLEX_TRY(lengthen(context, dfa, sources, shorter, *suffixes));
        if (suffixes->unit * suffixes->base > (UINT64_C(1) << bits) / suffixes->base)
            return COLEX_OK;
    }
}

void colex_suffixes_release(colex_suffixes *suffixes)
{
    colex_free(suffixes->digits);
    colex_free(suffixes->of);
}
