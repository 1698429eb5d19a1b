#include "dfa/compare.h"

#include "automaton/relabel.h"

/* Adds the symbols that are on the automaton's arcs to `labels` and, if `ordered`, to their order.
 */
static colex_status adopt_used(colex_context *context, const colex_automaton *automaton,
                               bool ordered, colex_labels *labels)
{
    bool *const used = colex_used_symbols(context, automaton);
    colex_status status = used ? COLEX_OK : COLEX_NO_MEMORY;
    for (colex_symbol symbol = 0; status == COLEX_OK && symbol < automaton->alphabet.count;
         symbol++) {
        colex_label label = 0;
        if (!used[symbol])
            continue;
        status = colex_labels_adopt(context, labels, &automaton->alphabet, symbol, &label);
        if (status == COLEX_OK && ordered)
            status = COLEX_PUSH(context, labels->order, label);
    }
    colex_free(used);
    return status;
}

/* `automaton` over its used symbols, with its runs cut also where those of `other` end. `*recut` is
 * NULL if `other` uses a symbol that it does not, since the order then leaves that one out. */
static colex_status recut_like(colex_context *context, const colex_automaton *automaton,
                               const colex_automaton *other, colex_automaton **recut)
{
    colex_labels labels = {0};
    colex_status status = adopt_used(context, automaton, true, &labels);
    if (status == COLEX_OK)
        status = adopt_used(context, other, false, &labels);
    if (status == COLEX_OK)
        status = colex_relabel(context, automaton, &labels, recut);
    colex_labels_release(&labels);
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
    colex_automaton *first = NULL;
    colex_automaton *second = NULL;
    colex_status status = recut_like(context, a, b, &first);
    if (first)
        status = recut_like(context, b, a, &second);
    *identical = first && second && have_equal_arrays(first, second);
    colex_automaton_free(first);
    colex_automaton_free(second);
    return status;
}
