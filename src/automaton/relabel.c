#include "automaton/relabel.h"

/* A symbol's new labels: `count` consecutive ones, or none where no transition has the symbol. */
typedef struct new_labels {
    colex_label first;
    uint32_t count;
} new_labels;

typedef colex_status labeller(colex_builder *builder, const colex_alphabet *alphabet,
                              colex_symbol symbol, new_labels *labels);

static colex_status as_numbers(colex_builder *builder, const colex_alphabet *alphabet,
                               colex_symbol symbol, new_labels *labels)
{
    *labels = (new_labels){(colex_label)builder->labels.ranges.count,
                           colex_symbol_size(alphabet, symbol)};
    for (uint32_t i = 1; i <= labels->count; i++) {
        colex_label label = 0;
        COLEX_TRY(colex_labels_symbol(builder->context, &builder->labels,
                                      COLEX_NUMBER_SPAN(labels->first + i), &label));
        assert(label == labels->first + i - 1);
    }
    return COLEX_OK;
}

static colex_status as_itself(colex_builder *builder, const colex_alphabet *alphabet,
                              colex_symbol symbol, new_labels *labels)
{
    labels->count = 1;
    return colex_labels_adopt(builder->context, &builder->labels, alphabet, symbol, &labels->first);
}

static colex_status copy_state(colex_builder *builder, const colex_automaton *automaton,
                               colex_state state, const new_labels *labels_of)
{
    COLEX_TRY(colex_builder_state(builder, colex_strings_at(&automaton->names, state),
                                  automaton->marks[state], NULL));
    COLEX_EACH_ARC (arc, &automaton->graph, state) {
        const new_labels labels = arc->symbol == COLEX_EMPTY_MOVE
                                      ? (new_labels){COLEX_EMPTY_MOVE, 1}
                                      : labels_of[arc->symbol];
        for (uint32_t i = 0; i < labels.count; i++)
            COLEX_TRY(colex_builder_edge(builder, state, labels.first + i, arc->target));
    }
    return COLEX_OK;
}

static colex_status rebuild(colex_builder *builder, const colex_automaton *automaton,
                            labeller *label, colex_automaton **rebuilt)
{
    *rebuilt = NULL;
    COLEX_FREED new_labels *const labels_of =
        COLEX_NEW(builder->context, new_labels, automaton->alphabet.count);
    COLEX_FREED bool *const used = colex_used_symbols(builder->context, automaton);
    if (!labels_of || !used)
        return COLEX_NO_MEMORY;
    for (colex_symbol symbol = 0; symbol < automaton->alphabet.count; symbol++)
        if (used[symbol])
            COLEX_TRY(label(builder, &automaton->alphabet, symbol, &labels_of[symbol]));
    for (colex_state state = 0; state < automaton->graph.states; state++)
        COLEX_TRY(copy_state(builder, automaton, state, labels_of));
    builder->unmarked = automaton->unmarked;
    COLEX_TRY(colex_text_put(builder->context, &builder->name, automaton->name));
    return colex_builder_finish(builder, rebuilt);
}

colex_status colex_renumber(colex_context *context, const colex_automaton *automaton,
                            colex_automaton **renumbered)
{
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    return rebuild(&builder, automaton, as_numbers, renumbered);
}

colex_status colex_relabel(colex_context *context, const colex_automaton *automaton,
                           colex_labels *labels, colex_automaton **ordered)
{
    colex_builder builder = {.context = context, .labels = *labels};
    const colex_status status = rebuild(&builder, automaton, as_itself, ordered);
    *labels = builder.labels;
    builder.labels = (colex_labels){0};
    colex_builder_release(&builder);
    return status;
}
