/* The edges as they are seen in the picture. */
#include "formats/dot/read/dot_read.h"

static colex_value visible_text(const colex_dot_graph *graph, const colex_dot_edge *edge)
{
    for (size_t attribute = EDGE_LABEL; attribute <= EDGE_HEADLABEL; attribute++)
        if (colex_strip(colex_value_text(graph, edge->values[attribute])).length)
            return edge->values[attribute];
    return edge->values[EDGE_LABEL];
}

static colex_dot_edge reversed(colex_dot_edge edge)
{
    const uint32_t tail = edge.tail;
    edge.tail = edge.head;
    edge.head = tail;
    return edge;
}

static bool points(const colex_dot_graph *graph, const colex_dot_edge *edge, const char *way)
{
    return colex_span_is(colex_value_text(graph, edge->values[EDGE_DIR]), way);
}

/* Invisible edges steer the layout. So do lines with no arrowhead and no label. */
static colex_status drop_guides(colex_dot_reader *reader)
{
    colex_dot_graph *const graph = &reader->graph;
    size_t kept = 0;
    size_t labelled_line = 0;
    for (size_t i = 0; i < graph->edges.count; i++) {
        COLEX_TICK(reader->context, EDGE_ATTRIBUTES);
        colex_dot_edge edge = graph->edges.items[i];
        edge.values[EDGE_LABEL] = visible_text(graph, &edge);
        const bool hidden =
            colex_contains(colex_value_text(graph, edge.values[EDGE_STYLE]), "invis");
        if (hidden && edge.values[EDGE_LABEL] && !labelled_line)
            labelled_line = edge.line;
        if (!hidden && (edge.values[EDGE_LABEL] || !points(graph, &edge, "none")))
            graph->edges.items[kept++] = points(graph, &edge, "back") ? reversed(edge) : edge;
    }
    graph->edges.count = kept;
    if (labelled_line)
        colex_input_warn(reader->input, labelled_line,
                         "an invisible edge is no transition, even with a label");
    return COLEX_OK;
}

colex_status colex_keep_visible_edges(colex_dot_reader *reader)
{
    colex_dot_graph *const graph = &reader->graph;
    COLEX_TRY(drop_guides(reader));
    for (size_t i = 0, count = graph->edges.count; i < count; i++)
        if (points(graph, &graph->edges.items[i], "both"))
            COLEX_TRY(COLEX_PUSH(reader->context, graph->edges, reversed(graph->edges.items[i])));
    return COLEX_OK;
}
