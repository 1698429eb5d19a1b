#include "order/suffixes.h"

enum { LOOK_AHEAD = 32 };

/* Each ending is the best of its parents' shorter endings, followed by a symbol. */
static colex_status lengthen(colex_context *context, const colex_automaton *dfa,
                             const colex_state *sources, const uint64_t *shorter,
                             colex_endings endings)
{
    const colex_arc *const arcs = dfa->graph.arcs;
    const uint32_t size = colex_graph_size(&dfa->graph);
    for (size_t item = 0; item < 2 * (size_t)dfa->graph.states; item += 2) {
        endings.of[item] = UINT64_MAX;
        endings.of[item + 1] = 0;
    }
    endings.of[2 * (size_t)dfa->start] = 0;
    for (uint32_t at = 0; at < size; at++) {
        COLEX_TICK(context, 1);
        __builtin_prefetch(
            &endings.of[2 * (size_t)arcs[COLEX_MIN(at + LOOK_AHEAD, size - 1)].target], 1);
        const uint64_t *const from = &shorter[2 * (size_t)sources[at]];
        const uint64_t least = colex_ending_after(&endings, from[0], arcs[at].symbol, 0);
        const uint64_t most = colex_ending_after(&endings, from[1], arcs[at].symbol, 1);
        uint64_t *const best = &endings.of[2 * (size_t)arcs[at].target];
        best[0] = COLEX_MIN(best[0], least);
        best[1] = COLEX_MAX(best[1], most);
    }
    return COLEX_OK;
}

static void assign_digits(const colex_alphabet *alphabet, colex_endings *endings)
{
    endings->digits[0] = 1;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        endings->digits[symbol + 1] =
            endings->digits[symbol] + COLEX_MIN(colex_symbol_size(alphabet, symbol), 2U);
    endings->base = COLEX_MAX(endings->digits[alphabet->count], 2U);
}

/* `*spare` and the endings swap their arrays in each round. */
static colex_status lengthen_to(colex_context *context, const colex_automaton *dfa, unsigned bits,
                                colex_state *sources, uint64_t **spare, colex_endings *endings)
{
    for (colex_state state = 0; state < dfa->graph.states; state++)
        for (uint32_t at = dfa->graph.first[state]; at < dfa->graph.first[state + 1]; at++)
            sources[at] = state;
    assign_digits(&dfa->alphabet, endings);
    for (endings->unit = 1;; endings->unit *= endings->base) {
        uint64_t *const shorter = endings->of;
        endings->of = *spare;
        *spare = shorter;
        COLEX_TRY(lengthen(context, dfa, sources, shorter, *endings));
        if (endings->unit * endings->base > (UINT64_C(1) << bits) / endings->base)
            return COLEX_OK;
    }
}

colex_status colex_endings_find(colex_context *context, const colex_automaton *dfa, unsigned bits,
                                colex_endings *endings)
{
    endings->digits = COLEX_NEW(context, uint32_t, (size_t)dfa->alphabet.count + 1);
    endings->of = COLEX_NEW(context, uint64_t, 2 * (size_t)dfa->graph.states);
    uint64_t *spare = COLEX_NEW(context, uint64_t, 2 * (size_t)dfa->graph.states);
    colex_state *const sources = COLEX_NEW(context, colex_state, colex_graph_size(&dfa->graph));
    const colex_status status = endings->digits && endings->of && spare && sources
                                    ? lengthen_to(context, dfa, bits, sources, &spare, endings)
                                    : COLEX_NO_MEMORY;
    colex_free(spare);
    colex_free(sources);
    return status;
}

void colex_endings_release(colex_endings *endings)
{
    colex_free(endings->digits);
    colex_free(endings->of);
}
