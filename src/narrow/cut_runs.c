#include "narrow/cut_runs.h"

#include "automaton/labels.h"
#include "base/sort.h"

colex_status colex_runs_count_pieces(colex_context *context, const colex_automaton *dfa,
                                     uint32_t width, uint32_t *pieces)
{
    const uint32_t count = colex_graph_size(&dfa->graph);
    COLEX_FREED uint64_t *const arcs = COLEX_NEW(context, uint64_t, count);
    if (!arcs)
        return COLEX_NO_MEMORY;
    for (uint32_t at = 0; at < count; at++)
        arcs[at] = colex_pack(dfa->graph.arcs[at].symbol, dfa->graph.arcs[at].target);
    COLEX_TRY(colex_sort_long(context, arcs, count));
    for (colex_symbol symbol = 0, at = 0; symbol < dfa->alphabet.count; symbol++) {
        uint32_t targets = 0;
        for (; at < count && colex_high(arcs[at]) == symbol; at++)
            targets += !targets || arcs[at] != arcs[at - 1];
        pieces[symbol] = targets > width ? colex_symbol_size(&dfa->alphabet, symbol) : 1;
    }
    return COLEX_OK;
}

static colex_status add_piece(colex_context *context, const colex_alphabet *whole,
                              colex_symbol symbol, colex_run piece, colex_labels *labels)
{
    if (colex_symbol_is_word(whole, symbol))
        return colex_labels_order_symbol(context, labels, colex_symbol_text(whole, symbol));
    return colex_labels_order_range(context, labels, piece);
}

static colex_status add_pieces(colex_context *context, const colex_alphabet *whole,
                               const uint32_t *pieces, colex_labels *labels)
{
    for (colex_symbol symbol = 0; symbol < whole->count; symbol++) {
        colex_run rest = whole->runs[symbol];
        for (uint32_t i = 1; i < pieces[symbol]; i++) {
            COLEX_TRY(
                add_piece(context, whole, symbol, (colex_run){rest.first, rest.first}, labels));
            rest.first++;
        }
        COLEX_TRY(add_piece(context, whole, symbol, rest, labels));
    }
    return COLEX_OK;
}

colex_status colex_runs_cut(colex_context *context, const colex_alphabet *whole,
                            const uint32_t *pieces, colex_alphabet *cut)
{
    COLEX_SCOPED(colex_labels) labels = {0};
    COLEX_TRY(add_pieces(context, whole, pieces, &labels));
    return colex_labels_alphabet(context, &labels, cut);
}
