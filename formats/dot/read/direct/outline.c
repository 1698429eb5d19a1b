#include "formats/dot/read/direct/outline.h"

#include "formats/dot/read/tokens/dot_lexer.h"

void colex_outline_release(colex_outline *outline)
{
    colex_strings_release(&outline->statements);
    colex_free(outline->places.items);
}

colex_status colex_outline_add(colex_context *context, colex_outline *outline, colex_span statement,
                               size_t line, const colex_dot_graph *graph)
{
    COLEX_TRY(COLEX_RESERVE(context, outline->places, 1U));
    COLEX_TRY(colex_strings_add(context, &outline->statements, statement));
    return COLEX_PUSH(context, outline->places,
                      (colex_outline_place){line, graph->nodes.count, graph->edges.count});
}

typedef struct replayer {
    colex_context *context;
    const colex_outline *outline;
    const colex_dot_graph *graph;
    colex_dot_source *source;
    colex_text text; /* of one statement */
} replayer;

static colex_status quote(replayer *self, const char *before, colex_span value)
{
    COLEX_TRY(colex_text_put(self->context, &self->text, before));
    COLEX_TRY(colex_text_put(self->context, &self->text, "\""));
    for (;;) {
        const colex_span plain = colex_until(value, "\"");
        COLEX_TRY(colex_text_append(self->context, &self->text, plain));
        value = colex_from(value, plain.length);
        if (!colex_take(&value, "\""))
            return colex_text_put(self->context, &self->text, "\"");
        COLEX_TRY(colex_text_put(self->context, &self->text, "\\\""));
    }
}

/* From inside the "[". Empty values are written too, since a default may not be empty. */
static colex_status end_statement(replayer *self, const char *const *names, uint32_t attributes,
                                  const colex_value *values, size_t line)
{
    for (uint32_t left = attributes; left; left &= left - 1) {
        const int attribute = __builtin_ctz(left);
        COLEX_TRY(colex_text_put(self->context, &self->text, names[attribute]));
        COLEX_TRY(quote(self, "=", colex_value_text(self->graph, values[attribute])));
    }
    COLEX_TRY(colex_text_put(self->context, &self->text, "];"));
    COLEX_TICK(self->context, self->text.count);
    colex_dot_scan_text(self->source, colex_text_span(&self->text), line);
    self->text.count = 0;
    return self->source->status;
}

static colex_status replay_between(replayer *self, colex_outline_place from, colex_outline_place to)
{
    const colex_dot_graph *const graph = self->graph;
    for (size_t node = from.nodes; node < to.nodes; node++) {
        COLEX_TRY(quote(self, "", colex_node_id(graph, (uint32_t)node)));
        COLEX_TRY(quote(self, "[" COLEX_NODE_INDEX "=",
                        COLEX_NUMBER_SPAN(graph->nodes.items[node].index)));
        COLEX_TRY(end_statement(self, colex_node_attributes, self->outline->node_attributes,
                                graph->nodes.items[node].values, from.line));
    }
    for (size_t i = from.edges; i < to.edges; i++) {
        const colex_dot_edge *const edge = &graph->edges.items[i];
        COLEX_TRY(quote(self, "", colex_node_id(graph, edge->tail)));
        COLEX_TRY(quote(self, "->", colex_node_id(graph, edge->head)));
        COLEX_TRY(colex_text_put(self->context, &self->text, "["));
        COLEX_TRY(end_statement(self, colex_edge_attributes, self->outline->edge_attributes,
                                edge->values, edge->line));
    }
    return COLEX_OK;
}

void colex_outline_replay(const colex_outline *outline, const colex_dot_graph *graph,
                          colex_dot_source *source)
{
    replayer self = {colex_input_context(source->input), outline, graph, source, {0}};
    const colex_outline_place *const places = outline->places.items;
    for (size_t i = 0; i < outline->places.count; i++) {
        colex_dot_scan_text(source, colex_strings_at(&outline->statements, i), places[i].line);
        if (!graph || source->status != COLEX_OK)
            continue;
        const colex_outline_place end = {0, graph->nodes.count, graph->edges.count};
        source->status =
            replay_between(&self, places[i], i + 1 < outline->places.count ? places[i + 1] : end);
    }
    colex_free(self.text.items);
}
