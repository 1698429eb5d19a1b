/* Rewriting the edges as they are seen in the picture, so that the later steps need look only at an
 * edge's tail, its head and its EDGE_LABEL. */
#include "formats/dot/read/dot_read.h"

static bool has_text(const colex_dot_graph *graph, colex_value value)
{
    return value && colex_strip(colex_value_text(graph, value)).length;
}

/* Of the attributes that can show a text on an edge, the first that does, or else EDGE_LABEL. */
static size_t visible_attribute(const colex_dot_graph *graph, const colex_dot_edge *edge)
{
    for (size_t attribute = EDGE_LABEL; attribute <= EDGE_HEADLABEL; attribute++)
        if (has_text(graph, edge->values[attribute]))
            return attribute;
    return EDGE_LABEL;
}

static bool is_number(const colex_dot_graph *graph, colex_value value)
{
    return colex_made_of(colex_strip(colex_value_text(graph, value)), COLEX_DIGITS);
}

/* Moves each edge's visible text into its EDGE_LABEL. Where edges have labels and none of those is
 * a number, a number at an edge's end is no symbol, but a remark such as its priority. */
static void choose_texts(colex_dot_reader *reader)
{
    colex_dot_graph *const graph = &reader->graph;
    bool has_label = false;
    bool has_number = false;
    for (size_t i = 0; i < graph->edges.count && !has_number; i++) {
        const colex_value label = graph->edges.items[i].values[EDGE_LABEL];
        if (label)
            has_label = true;
        has_number = is_number(graph, label);
    }
    const bool symbols_are_words = has_label && !has_number;
    size_t line = 0; /* of the first remark */
    for (size_t i = 0; i < graph->edges.count; i++) {
        colex_dot_edge *const edge = &graph->edges.items[i];
        const size_t attribute = visible_attribute(graph, edge);
        const bool is_at_end = attribute >= EDGE_TAILLABEL;
        const bool is_remark =
            is_at_end && symbols_are_words && is_number(graph, edge->values[attribute]);
        if (!is_remark)
            edge->values[EDGE_LABEL] = edge->values[attribute];
        else if (!line)
            line = edge->line;
    }
    if (line)
        colex_input_warn(
            reader->input, line,
            "a number at the end of an edge is taken for a remark; if it is the symbol, "
            "make it the label");
}

/* A strict graph has at most one edge from one node to another. So where a statement has given that
 * edge a label, a statement with no label only restyles it, and is no empty move. */
static colex_status drop_restylings(colex_dot_reader *reader)
{
    colex_dot_graph *const graph = &reader->graph;
    COLEX_SCOPED(colex_dictionary) labelled = {0};
    uint32_t number = 0;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const colex_dot_edge *const edge = &graph->edges.items[i];
        const uint32_t ends[] = {edge->tail, edge->head};
        if (edge->values[EDGE_LABEL])
            COLEX_TRY(colex_dictionary_intern(reader->context, &labelled,
                                              colex_numbers_key(ends, 2), &number));
    }
    size_t kept = 0;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const colex_dot_edge edge = graph->edges.items[i];
        const uint32_t ends[] = {edge.tail, edge.head};
        const bool only_restyles =
            !edge.values[EDGE_LABEL] &&
            colex_dictionary_find(&labelled, colex_numbers_key(ends, 2)) != COLEX_NONE;
        if (only_restyles)
            continue;
        graph->edges.items[kept] = edge;
        kept++;
    }
    graph->edges.count = kept;
    return COLEX_OK;
}

static colex_dot_edge reversed(colex_dot_edge edge)
{
    const uint32_t tail = edge.tail;
    edge.tail = edge.head;
    edge.head = tail;
    return edge;
}

static bool has_direction(const colex_dot_graph *graph, const colex_dot_edge *edge, const char *way)
{
    return colex_span_is(colex_value_text(graph, edge->values[EDGE_DIR]), way);
}

/* Drops the edges that only steer the layout: invisible ones, and lines with no arrowhead and no
 * label. It also turns round those that point back. */
static colex_status drop_guides(colex_dot_reader *reader)
{
    colex_dot_graph *const graph = &reader->graph;
    size_t kept = 0;
    size_t labelled_line = 0;
    for (size_t i = 0; i < graph->edges.count; i++) {
        COLEX_TICK(reader->context, EDGE_ATTRIBUTES);
        const colex_dot_edge edge = graph->edges.items[i];
        const bool hidden =
            colex_contains(colex_value_text(graph, edge.values[EDGE_STYLE]), "invis");
        if (hidden && edge.values[EDGE_LABEL] && !labelled_line)
            labelled_line = edge.line;
        const bool is_bare_line = !edge.values[EDGE_LABEL] && has_direction(graph, &edge, "none");
        if (hidden || is_bare_line)
            continue;
        graph->edges.items[kept] = has_direction(graph, &edge, "back") ? reversed(edge) : edge;
        kept++;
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
    choose_texts(reader);
    if (graph->strict)
        COLEX_TRY(drop_restylings(reader));
    COLEX_TRY(drop_guides(reader));
    const size_t drawn = graph->edges.count;
    for (size_t i = 0; i < drawn; i++)
        if (has_direction(graph, &graph->edges.items[i], "both"))
            COLEX_TRY(COLEX_PUSH(reader->context, graph->edges, reversed(graph->edges.items[i])));
    return COLEX_OK;
}
