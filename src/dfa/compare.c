/* Comparing two automata whose alphabets may be cut into runs differently. */
#include "automaton/builder.h"

#include <string.h>

/* Adds the used symbols of `automaton` to the builder, in order. `label_of` is zeroed. */
static colex_status add_used(colex_builder *builder, const colex_automaton *automaton, bool ordered,
                             colex_label *label_of)
{
    const colex_alphabet *const alphabet = &automaton->alphabet;
    for (uint32_t at = 0; at < colex_graph_size(&automaton->graph); at++)
        if (automaton->graph.arcs[at].symbol != COLEX_EMPTY_MOVE)
            label_of[automaton->graph.arcs[at].symbol] = 1;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        if (!label_of[symbol])
            continue;
        COLEX_TRY(colex_labels_adopt(builder->context, &builder->labels, alphabet, symbol,
                                     &label_of[symbol]));
        if (ordered)
            COLEX_TRY(COLEX_PUSH(builder->context, builder->labels.order, label_of[symbol]));
    }
    return COLEX_OK;
}

static colex_status describe(colex_scratch *scratch, colex_builder *builder,
                             const colex_automaton *automaton, const colex_automaton *other)
{
    colex_label *const label_of = COLEX_SCRATCH(scratch, colex_label, automaton->alphabet.count);
    colex_label *const cuts = COLEX_SCRATCH(scratch, colex_label, other->alphabet.count);
    if (scratch->failed)
        return COLEX_NO_MEMORY;
    COLEX_TRY(add_used(builder, automaton, true, label_of));
    COLEX_TRY(add_used(builder, other, false, cuts));
    for (colex_state state = 0; state < automaton->graph.states; state++) {
        COLEX_TRY(colex_builder_state(builder, colex_span_of(""), automaton->marks[state], NULL));
        COLEX_EACH_ARC (arc, &automaton->graph, state) {
            const bool empty = arc->symbol == COLEX_EMPTY_MOVE;
            COLEX_TRY(colex_builder_edge(
                builder, state, empty ? COLEX_EMPTY_MOVE : label_of[arc->symbol], arc->target));
        }
    }
    return COLEX_OK;
}

/* `automaton` over its used symbols, cut also where `other` cuts. `*recut` is NULL if `other`
 * uses a symbol that it does not. */
static colex_status recut_like(colex_context *context, const colex_automaton *automaton,
                               const colex_automaton *other, colex_automaton **recut)
{
    colex_scratch scratch = {.context = context};
    colex_builder builder = {.context = context};
    colex_status status = describe(&scratch, &builder, automaton, other);
    if (status == COLEX_OK)
        status = colex_builder_finish(&builder, recut);
    colex_builder_release(&builder);
    colex_scratch_release(&scratch);
    return status == COLEX_INVALID ? COLEX_OK : status;
}

static bool identical(const colex_automaton *a, const colex_automaton *b)
{
    const size_t states = a->graph.states;
    if (a->alphabet.count != b->alphabet.count)
        return false;
    for (colex_symbol symbol = 0; symbol < a->alphabet.count; symbol++)
        if (!colex_span_equal(colex_symbol_text(&a->alphabet, symbol),
                              colex_symbol_text(&b->alphabet, symbol)))
            return false;
    return memcmp(a->marks, b->marks, states) == 0 &&
           memcmp(a->graph.first, b->graph.first, (states + 1) * sizeof *a->graph.first) == 0 &&
           memcmp(a->graph.arcs, b->graph.arcs, colex_graph_size(&a->graph) * sizeof(colex_arc)) ==
               0;
}

colex_status colex_automaton_same(colex_context *context, const colex_automaton *a,
                                  const colex_automaton *b, bool *same)
{
    *same = false;
    if (a->graph.states != b->graph.states || a->unmarked != b->unmarked)
        return COLEX_OK;
    colex_automaton *first = NULL;
    colex_automaton *second = NULL;
    colex_status status = recut_like(context, a, b, &first);
    if (first)
        status = recut_like(context, b, a, &second);
    *same = first && second && identical(first, second);
    colex_automaton_free(first);
    colex_automaton_free(second);
    return status;
}
