/* Two automata may group the same characters into different ranges, and may have symbols that no
 * arc uses. So each is first rewritten over its used symbols, with its ranges cut wherever the
 * other's are. Identical automata then have equal arrays. */
#include "dfa/compare.h"

#include "automaton/relabel.h"

/* Adds the symbols on the automaton's arcs to `labels`, and if asked, to their order too. */
static colex_status adopt_used_symbols(colex_context *context, const colex_automaton *automaton,
                                       bool add_to_order, colex_labels *labels)
{
    COLEX_FREED bool *const used = colex_used_symbols(context, automaton);
    if (!used)
        return COLEX_NO_MEMORY;
    for (colex_symbol symbol = 0; symbol < automaton->alphabet.count; symbol++) {
        if (!used[symbol])
            continue;
        colex_label label = 0;
        COLEX_TRY(colex_labels_adopt(context, labels, &automaton->alphabet, symbol, &label));
        if (add_to_order)
            COLEX_TRY(COLEX_PUSH(context, labels->order, label));
    }
    return COLEX_OK;
}

/* Rewrites `automaton` for the comparison with `other`. `*recut` stays NULL if `other` uses a
 * character or word that `automaton` does not. */
static colex_status recut_like(colex_context *context, const colex_automaton *automaton,
                               const colex_automaton *other, colex_automaton **recut)
{
    COLEX_SCOPED(colex_labels) labels = {0};
    COLEX_TRY(adopt_used_symbols(context, automaton, true, &labels));
    COLEX_TRY(adopt_used_symbols(context, other, false, &labels));
    const colex_status status = colex_relabel(context, automaton, &labels, recut);
    const bool order_lacks_a_label = status == COLEX_INVALID;
    return order_lacks_a_label ? COLEX_OK : status;
}

static bool have_equal_arrays(const colex_automaton *a, const colex_automaton *b)
{
    const size_t states = a->graph.states;
    const size_t arcs = colex_graph_size(&a->graph);
    assert(states == b->graph.states);
    if (a->alphabet.count != b->alphabet.count || arcs != colex_graph_size(&b->graph))
        return false;
    for (colex_symbol symbol = 0; symbol < a->alphabet.count; symbol++) {
        const colex_span a_text = colex_symbol_text(&a->alphabet, symbol);
        const colex_span b_text = colex_symbol_text(&b->alphabet, symbol);
        if (!colex_span_equal(a_text, b_text))
            return false;
    }
    return memcmp(a->marks, b->marks, states) == 0 &&
           memcmp(a->graph.first, b->graph.first, states * sizeof *a->graph.first) == 0 &&
           memcmp(a->graph.arcs, b->graph.arcs, arcs * sizeof *a->graph.arcs) == 0;
}

colex_status colex_automata_identical(colex_context *context, const colex_automaton *a,
                                      const colex_automaton *b, bool *identical)
{
    *identical = false;
    if (a->graph.states != b->graph.states || a->unmarked != b->unmarked)
        return COLEX_OK;
    COLEX_OWNED(colex_automaton) *recut_a = NULL;
    COLEX_OWNED(colex_automaton) *recut_b = NULL;
    COLEX_TRY(recut_like(context, a, b, &recut_a));
    COLEX_TRY(recut_like(context, b, a, &recut_b));
    *identical = recut_a && recut_b && have_equal_arrays(recut_a, recut_b);
    return COLEX_OK;
}
