/* The edges as they are seen in the picture. */
#include "base/span.h"
#include "formats/dot/read/dot_read.h"

static colex_value visible_text(const colex_drawing *drawing, const colex_drawn_edge *edge)
{
    for (size_t attribute = EDGE_LABEL; attribute <= EDGE_HEADLABEL; attribute++)
        if (colex_strip(colex_value_text(drawing, edge->values[attribute])).length)
            return edge->values[attribute];
    return edge->values[EDGE_LABEL];
}

static colex_drawn_edge reversed(colex_drawn_edge edge)
{
    const uint32_t tail = edge.tail;
    edge.tail = edge.head;
    edge.head = tail;
    return edge;
}

static bool points(const colex_drawing *drawing, const colex_drawn_edge *edge, const char *way)
{
    return colex_span_is(colex_value_text(drawing, edge->values[EDGE_DIR]), way);
}

/* Invisible edges steer the layout. So do lines with no arrowhead and no label. */
static colex_status drop_guides(colex_reading *reading)
{
    colex_drawing *const drawing = &reading->drawing;
    size_t kept = 0;
    size_t labelled_line = 0;
    for (size_t i = 0; i < drawing->edges.count; i++) {
        COLEX_TICK(reading->context, EDGE_ATTRIBUTES);
        colex_drawn_edge edge = drawing->edges.items[i];
        edge.values[EDGE_LABEL] = visible_text(drawing, &edge);
        const bool hidden =
            colex_contains(colex_value_text(drawing, edge.values[EDGE_STYLE]), "invis");
        if (hidden && edge.values[EDGE_LABEL] && !labelled_line)
            labelled_line = edge.line;
        if (!hidden && (edge.values[EDGE_LABEL] || !points(drawing, &edge, "none")))
            drawing->edges.items[kept++] = points(drawing, &edge, "back") ? reversed(edge) : edge;
    }
    drawing->edges.count = kept;
    if (labelled_line)
        colex_input_warn(reading->input, labelled_line,
                         "an invisible edge is no transition, even with a label");
    return COLEX_OK;
}

colex_status colex_tidy_edges(colex_reading *reading)
{
    colex_drawing *const drawing = &reading->drawing;
    COLEX_TRY(drop_guides(reading));
    for (size_t i = 0, count = drawing->edges.count; i < count; i++)
        if (points(drawing, &drawing->edges.items[i], "both"))
            COLEX_TRY(
                COLEX_PUSH(reading->context, drawing->edges, reversed(drawing->edges.items[i])));
    return COLEX_OK;
}
