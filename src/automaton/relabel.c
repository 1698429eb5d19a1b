#include "automaton/relabel.h"

#include <inttypes.h>

/* A symbol's new labels: `count` consecutive ones, or none where no transition has the symbol. */
typedef struct image {
    colex_label first;
    uint32_t count;
} image;

typedef colex_status labeller(colex_builder *builder, const colex_alphabet *alphabet,
                              colex_symbol symbol, image *labels);

static colex_status as_numbers(colex_builder *builder, const colex_alphabet *alphabet,
                               colex_symbol symbol, image *labels)
{
    *labels =
        (image){(colex_label)builder->labels.ranges.count, colex_symbol_size(alphabet, symbol)};
    for (uint32_t i = 1; i <= labels->count; i++) {
        char digits[16];
        colex_label label = 0;
        (void)snprintf(digits, sizeof digits, "%" PRIu32, labels->first + i);
        COLEX_TRY(
            colex_labels_symbol(builder->context, &builder->labels, colex_span_of(digits), &label));
    }
    return COLEX_OK;
}

static colex_status as_itself(colex_builder *builder, const colex_alphabet *alphabet,
                              colex_symbol symbol, image *labels)
{
    return colex_labels_adopt(builder->context, &builder->labels, alphabet, symbol, &labels->first);
}

static colex_status copy_state(colex_builder *builder, const colex_automaton *automaton,
                               colex_state state, const image *images)
{
    COLEX_TRY(colex_builder_state(builder, colex_strings_at(&automaton->names, state),
                                  automaton->marks[state], NULL));
    COLEX_EACH_ARC (arc, &automaton->graph, state) {
        const image labels =
            arc->symbol == COLEX_EMPTY_MOVE ? (image){COLEX_EMPTY_MOVE, 1} : images[arc->symbol];
        for (uint32_t i = 0; i < labels.count; i++)
            COLEX_TRY(colex_builder_edge(builder, state, labels.first + i, arc->target));
    }
    return COLEX_OK;
}

static colex_status copy(colex_builder *builder, const colex_automaton *automaton, labeller *label,
                         image *images)
{
    const colex_graph *const graph = &automaton->graph;
    for (uint32_t at = 0; at < colex_graph_size(graph); at++)
        if (graph->arcs[at].symbol != COLEX_EMPTY_MOVE)
            images[graph->arcs[at].symbol].count = 1;
    for (colex_symbol symbol = 0; symbol < automaton->alphabet.count; symbol++)
        if (images[symbol].count)
            COLEX_TRY(label(builder, &automaton->alphabet, symbol, &images[symbol]));
    for (colex_state state = 0; state < graph->states; state++)
        COLEX_TRY(copy_state(builder, automaton, state, images));
    builder->unmarked = automaton->unmarked;
    return colex_text_append(builder->context, &builder->name, colex_span_of(automaton->name));
}

static colex_status rebuild(colex_builder *builder, const colex_automaton *automaton,
                            labeller *label, colex_automaton **rebuilt)
{
    *rebuilt = NULL;
    image *const images = COLEX_NEW(builder->context, image, automaton->alphabet.count);
    const colex_status status = images ? copy(builder, automaton, label, images) : COLEX_NO_MEMORY;
    colex_free(images);
    return status == COLEX_OK ? colex_builder_finish(builder, rebuilt) : status;
}

colex_status colex_renumber(colex_context *context, const colex_automaton *automaton,
                            colex_automaton **renumbered)
{
    colex_builder builder = {.context = context};
    const colex_status status = rebuild(&builder, automaton, as_numbers, renumbered);
    colex_builder_release(&builder);
    return status;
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
