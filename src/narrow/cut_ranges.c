/* Decides which ranges a split has to cut into their characters, and builds its alphabet. */
#include "narrow/cut_ranges.h"

#include "automaton/labels.h"
#include "base/sort.h"

colex_status colex_ranges_count_pieces(colex_context *context, const colex_automaton *dfa,
                                       uint32_t width, uint32_t *pieces)
{
    /* Sorted by symbol and then by target, the arcs show each symbol's distinct targets. */
    const uint32_t count = colex_graph_size(&dfa->graph);
    COLEX_FREED uint64_t *const arcs = COLEX_NEW(context, uint64_t, count);
    if (!arcs)
        return COLEX_NO_MEMORY;
    for (uint32_t at = 0; at < count; at++)
        arcs[at] = colex_pack(dfa->graph.arcs[at].symbol, dfa->graph.arcs[at].target);
    COLEX_TRY(colex_sort_long(context, arcs, count));

    uint32_t at = 0;
    for (colex_symbol symbol = 0; symbol < dfa->alphabet.count; symbol++) {
        uint32_t distinct_targets = 0;
        colex_state previous_target = COLEX_NONE;
        while (at < count && colex_high(arcs[at]) == symbol) {
            const colex_state target = colex_low(arcs[at]);
            if (target != previous_target)
                distinct_targets++;
            previous_target = target;
            at++;
        }
        pieces[symbol] = distinct_targets > width ? colex_symbol_size(&dfa->alphabet, symbol) : 1;
    }
    assert(at == count); /* a DFA has no empty move */
    return COLEX_OK;
}

/* Appends a symbol's pieces to the order of `labels`. */
static colex_status add_pieces(colex_context *context, const colex_alphabet *original,
                               colex_symbol symbol, uint32_t pieces, colex_labels *labels)
{
    assert(pieces == 1 || pieces == colex_symbol_size(original, symbol));
    if (colex_symbol_is_word(original, symbol))
        return colex_labels_order_symbol(context, labels, colex_symbol_text(original, symbol));
    const colex_range range = original->ranges[symbol];
    if (pieces == 1)
        return colex_labels_order_range(context, labels, range);
    for (colex_char character = range.first; character <= range.last; character++)
        COLEX_TRY(colex_labels_order_range(context, labels, (colex_range){character, character}));
    return COLEX_OK;
}

colex_status colex_ranges_cut(colex_context *context, const colex_alphabet *original,
                              const uint32_t *pieces, colex_alphabet *cut)
{
    COLEX_SCOPED(colex_labels) labels = {0};
    for (colex_symbol symbol = 0; symbol < original->count; symbol++)
        COLEX_TRY(add_pieces(context, original, symbol, pieces[symbol], &labels));
    return colex_labels_alphabet(context, &labels, cut);
}
