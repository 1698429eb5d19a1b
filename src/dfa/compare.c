#include "dfa/compare.h"

#include "automaton/relabel.h"

/* Adds the symbols on the automaton's arcs to `labels` and, if `ordered`, to their order. */
static colex_status adopt_used(colex_context *context, const colex_automaton *automaton,
                               bool ordered, colex_labels *labels)
{
    COLEX_FREED bool *const used = colex_used_symbols(context, automaton);
    if (!used)
        return COLEX_NO_MEMORY;
    for (colex_symbol symbol = 0; symbol < automaton->alphabet.count; symbol++) {
        colex_label label = 0;
        if (!used[symbol])
            continue;
        COLEX_TRY(colex_labels_adopt(context, labels, &automaton->alphabet, symbol, &label));
        if (ordered)
            COLEX_TRY(COLEX_PUSH(context, labels->order, label));
    }
    return COLEX_OK;
}

/* `automaton` over its used symbols, with its runs cut also where those of `other` end. `*recut` is
 * NULL if `other` uses a symbol that it does not, since the order then leaves that one out. */
static colex_status recut_like(colex_context *context, const colex_automaton *automaton,
                               const colex_automaton *other, colex_automaton **recut)
{
    COLEX_SCOPED(colex_labels) labels = {0};
    COLEX_TRY(adopt_used(context, automaton, true, &labels));
    COLEX_TRY(adopt_used(context, other, false, &labels));
    const colex_status status = colex_relabel(context, automaton, &labels, recut);
    return status == COLEX_INVALID ? COLEX_OK : status;
}

static bool have_equal_arrays(const colex_automaton *a, const colex_automaton *b)
{
    const size_t states = a->graph.states;
    const size_t arcs = colex_graph_size(&a->graph);
    assert(states == b->graph.states);
    if (a->alphabet.count != b->alphabet.count || arcs != colex_graph_size(&b->graph))
        return false;
    for (colex_symbol symbol = 0; symbol < a->alphabet.count; symbol++)
        if (!colex_span_equal(colex_symbol_text(&a->alphabet, symbol),
                              colex_symbol_text(&b->alphabet, symbol)))
            return false;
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
    COLEX_OWNED(colex_automaton) *first = NULL;
    COLEX_OWNED(colex_automaton) *second = NULL;
    COLEX_TRY(recut_like(context, a, b, &first));
    COLEX_TRY(recut_like(context, b, a, &second));
    *identical = first && second && have_equal_arrays(first, second);
    return COLEX_OK;
}
