/* Adding the states to the draft. Each is named by what the picture shows. They come in the file's
 * order, except in our own DOT, which records their numbers. */
#include "base/sort.h"
#include "formats/dot/read/dot_read.h"
#include "formats/dot/read/shown_text.h"
#include "formats/labels/spelling.h"

typedef struct namer {
    colex_dot_reader *reader;
    colex_text full; /* the whole of a name that our picture shortens */
    colex_text name;
    uint32_t moore_states; /* how many show an output, as those of a Moore machine do */
} namer;

static void namer_release(namer *self)
{
    colex_free(self->full.items);
    colex_free(self->name.items);
}

/* In our own DOT, the name is the first line of the label, or of the id where there is no label. An
 * id that begins with "__" stands in for a name that could not be an id, and is never the name. */
static colex_status own_name(namer *self, uint32_t node, colex_span *name)
{
    colex_dot_reader *const reader = self->reader;
    const colex_span id = colex_node_id(&reader->graph, node);
    colex_span label = colex_node_text(&reader->graph, node, NODE_LABEL);
    if (colex_span_is(label, "\\N") || (!label.length && !colex_begins(id, "__")))
        label = id;
    COLEX_TRY(colex_shown_node_text(reader->context, label, id, &reader->shown));
    COLEX_TRY(colex_shown_text(reader->context, colex_node_text(&reader->graph, node, NODE_FULL),
                               &self->full));
    colex_span shown = colex_text_span(&reader->shown);
    shown = colex_strip(colex_until(shown, "\n"));
    if (colex_is_shortened(shown, colex_text_span(&self->full)))
        shown = colex_text_span(&self->full);
    self->name.count = 0;
    COLEX_TRY(colex_unspell_name(reader->context, shown, &self->name));
    *name = colex_text_span(&self->name);
    return COLEX_OK;
}

/* In other DOT, the name is what the picture shows. It is the id if that is nothing, the word
 * "start" or a record, or if OpenFst may have added a weight to it. */
static colex_status foreign_name(namer *self, uint32_t node, colex_span *name)
{
    colex_dot_reader *const reader = self->reader;
    const colex_span label = colex_node_text(&reader->graph, node, NODE_LABEL);
    *name = colex_node_id(&reader->graph, node);
    if (reader->producer == COLEX_BY_OPENFST || colex_span_is(label, "\\N"))
        return COLEX_OK;
    COLEX_TRY(colex_shown_node_text(reader->context, label, *name, &reader->shown));
    const colex_span shown = colex_strip(colex_text_span(&reader->shown));
    const colex_span seen = shown.length ? shown : *name;
    const colex_span shape = colex_node_text(&reader->graph, node, NODE_SHAPE);
    const bool is_record =
        colex_contains(label, "|") && (colex_begins(label, "{ ") || colex_ends(shape, "record"));
    if (is_record || colex_contains(seen, "/"))
        self->moore_states++;
    if (!is_record && !colex_is_one_of(shown, "start"))
        *name = seen;
    return COLEX_OK;
}

static colex_status add_state(namer *self, uint32_t node)
{
    colex_dot_reader *const reader = self->reader;
    colex_span name = {0};
    if (reader->producer == COLEX_BY_COLEX)
        COLEX_TRY(own_name(self, node, &name));
    else
        COLEX_TRY(foreign_name(self, node, &name));
    if (reader->options->start || reader->options->accept)
        COLEX_TRY(colex_draft_add_id(reader->draft, colex_node_id(&reader->graph, node)));
    return colex_builder_state(&reader->draft->builder, name, reader->marks[node],
                               &reader->state_of[node]);
}

/* Fills `order` with colex_pack(index, node) for each state, and returns how many there are. Our
 * own DOT is sorted by the index, since Graphviz's programs may reorder its nodes. */
static size_t order_states(const colex_dot_reader *reader, uint64_t *order)
{
    size_t count = 0;
    bool sorted = true;
    for (uint32_t node = 0; node < reader->graph.nodes.count; node++) {
        if (reader->state_of[node] == COLEX_NONE)
            continue;
        order[count] = colex_pack(reader->graph.nodes.items[node].index, node);
        if (count && order[count - 1] >= order[count])
            sorted = false;
        count++;
    }
    if (reader->producer == COLEX_BY_COLEX && !sorted)
        colex_sort64(order, count);
    return count;
}

colex_status colex_read_states(colex_dot_reader *reader)
{
    COLEX_FREED uint64_t *const order =
        COLEX_NEW(reader->context, uint64_t, reader->graph.nodes.count);
    if (!order)
        return COLEX_NO_MEMORY;
    const size_t count = order_states(reader, order);
    COLEX_SCOPED(namer) self = {.reader = reader};
    for (size_t i = 0; i < count; i++)
        COLEX_TRY(add_state(&self, colex_low(order[i])));
    if (self.moore_states > count / 2)
        colex_input_warn(reader->input, reader->graph.line,
                         "the states have outputs, like a Moore machine's; these are ignored, and "
                         "only double circles or {option accept} say which states accept");
    return COLEX_OK;
}
