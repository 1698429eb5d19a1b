/* Keeps the log, and replays it. A node or an edge is written as a statement of DOT and given to
 * the lexer, so that the source treats it just like text from the stream. */
#include "formats/dot/read/direct/replay_log.h"

#include "formats/dot/read/tokens/dot_lexer.h"

void colex_replay_log_release(colex_replay_log *log)
{
    colex_strings_release(&log->statements);
    colex_free(log->positions.items);
}

/* Room is reserved first, so that a failure leaves no statement without its position. */
colex_status colex_replay_log_add(colex_context *context, colex_replay_log *log,
                                  colex_span statement, size_t line, const colex_dot_graph *graph)
{
    const colex_log_position position = {
        .line = line, .nodes_before = graph->nodes.count, .edges_before = graph->edges.count};
    COLEX_TRY(COLEX_RESERVE(context, log->positions, 1U));
    COLEX_TRY(colex_strings_add(context, &log->statements, statement));
    return COLEX_PUSH(context, log->positions, position);
}

typedef struct replayer {
    colex_context *context;
    const colex_replay_log *log;
    const colex_dot_graph *graph;
    colex_dot_source *source;
    colex_text statement; /* the one that is being written */
} replayer;

static colex_status put(replayer *self, const char *text)
{
    return colex_text_put(self->context, &self->statement, text);
}

/* The graph keeps a text with its escapes, but for those of the quotes, so only these are added. */
static colex_status put_quoted(replayer *self, colex_span rest)
{
    COLEX_TRY(put(self, "\""));
    for (;;) {
        const colex_span plain = colex_until(rest, "\"");
        COLEX_TRY(colex_text_append(self->context, &self->statement, plain));
        rest = colex_from(rest, plain.length);
        if (!colex_take(&rest, "\""))
            return put(self, "\"");
        COLEX_TRY(put(self, "\\\""));
    }
}

/* Puts the attributes whose bits are in `wanted`. Empty values are written too, since they may have
 * to override a default. */
static colex_status put_attributes(replayer *self, const char *const *names, uint32_t wanted,
                                   const colex_value *values)
{
    while (wanted) {
        const int attribute = __builtin_ctz(wanted);
        wanted &= ~(UINT32_C(1) << attribute);
        COLEX_TRY(put(self, names[attribute]));
        COLEX_TRY(put(self, "="));
        COLEX_TRY(put_quoted(self, colex_value_text(self->graph, values[attribute])));
    }
    return COLEX_OK;
}

/* Closes the statement's list of attributes, and hands the statement to the source. */
static colex_status end_statement(replayer *self, size_t line)
{
    COLEX_TRY(put(self, "];"));
    COLEX_TICK(self->context, self->statement.count);
    colex_dot_scan_text(self->source, colex_text_span(&self->statement), line);
    self->statement.count = 0;
    return self->source->status;
}

static colex_status replay_node(replayer *self, uint32_t number, size_t line)
{
    const colex_dot_node *const node = &self->graph->nodes.items[number];
    COLEX_TRY(put_quoted(self, colex_node_id(self->graph, number)));
    COLEX_TRY(put(self, "[" COLEX_NODE_INDEX "="));
    COLEX_TRY(put_quoted(self, COLEX_NUMBER_SPAN(node->index)));
    COLEX_TRY(
        put_attributes(self, colex_node_attributes, self->log->node_attributes, node->values));
    return end_statement(self, line);
}

static colex_status replay_edge(replayer *self, const colex_dot_edge *edge)
{
    COLEX_TRY(put_quoted(self, colex_node_id(self->graph, edge->tail)));
    COLEX_TRY(put(self, "->"));
    COLEX_TRY(put_quoted(self, colex_node_id(self->graph, edge->head)));
    COLEX_TRY(put(self, "["));
    COLEX_TRY(
        put_attributes(self, colex_edge_attributes, self->log->edge_attributes, edge->values));
    return end_statement(self, edge->line);
}

/* Replays the nodes and edges that follow one statement of the log. The nodes can all go first,
 * since each was declared before its edges. The graph keeps no line for a node, so each gets that
 * of the statement. */
static colex_status replay_objects_after(replayer *self, size_t statement)
{
    const colex_dot_graph *const graph = self->graph;
    const colex_log_position from = self->log->positions.items[statement];
    colex_log_position to = {.nodes_before = graph->nodes.count,
                             .edges_before = graph->edges.count};
    if (statement + 1 < self->log->positions.count)
        to = self->log->positions.items[statement + 1];
    assert(from.nodes_before <= to.nodes_before && from.edges_before <= to.edges_before);
    for (size_t node = from.nodes_before; node < to.nodes_before; node++)
        COLEX_TRY(replay_node(self, (uint32_t)node, from.line));
    for (size_t edge = from.edges_before; edge < to.edges_before; edge++)
        COLEX_TRY(replay_edge(self, &graph->edges.items[edge]));
    return COLEX_OK;
}

/* The statements are scanned even after a failure, so that the source counts the open braces. */
void colex_replay(const colex_replay_log *log, const colex_dot_graph *graph,
                  colex_dot_source *source)
{
    replayer self = {.context = colex_input_context(source->input),
                     .log = log,
                     .graph = graph,
                     .source = source};
    for (size_t i = 0; i < log->positions.count; i++) {
        const colex_span statement = colex_strings_at(&log->statements, i);
        colex_dot_scan_text(source, statement, log->positions.items[i].line);
        if (graph && source->status == COLEX_OK)
            source->status = replay_objects_after(&self, i);
    }
    colex_free(self.statement.items);
}
