/* From arcs to the edges that are drawn. */
#include "base/sort.h"
#include "formats/dot/write/dot_write.h"

/* No state of B has more arcs than its members. */
colex_status colex_prepare_grouping(colex_picture *picture)
{
    const colex_graph *const graph = &picture->automaton->graph;
    size_t most = 0;
    for (colex_state state = 0; state < graph->states; state++)
        most = COLEX_MAX(most, (size_t)colex_degree(graph, state));
    picture->grouped_arcs = COLEX_NEW(picture->dot.context, uint64_t, most);
    picture->grouped_symbols = COLEX_NEW(picture->dot.context, colex_symbol, most);
    return picture->grouped_arcs && picture->grouped_symbols ? COLEX_OK : COLEX_NO_MEMORY;
}

/* An arc is a key to group it by, above its index. This is where the first's group ends. */
static uint64_t *group_end(uint64_t *begin, const uint64_t *end)
{
    uint64_t *at = begin;
    while (at < end && colex_high(*at) == colex_high(*begin))
        at++;
    return at;
}

static colex_status visit_parallel_arcs(colex_picture *picture, colex_drawn_edge *edge,
                                        uint64_t *begin, uint64_t *end, colex_edge_visitor *visit)
{
    const colex_drawn_graph *const drawn = edge->drawn;
    const bool coloured = colex_is_highlighted(drawn, edge->from);
    edge->to = colex_high(*begin);
    for (uint64_t *at = begin; at < end; at++)
        *at = colex_pack(coloured ? drawn->arc_colours[colex_low(*at)] : 0, colex_low(*at));
    if (coloured)
        colex_sort64(begin, (size_t)(end - begin));
    while (begin < end) {
        edge->colours = colex_high(*begin);
        edge->symbols.count = 0;
        for (const uint64_t *const stop = group_end(begin, end); begin < stop; begin++)
            edge->symbols.items[edge->symbols.count++] =
                drawn->graph->arcs[colex_low(*begin)].symbol;
        if (edge->colours || !drawn->partial)
            COLEX_TRY(visit(picture, edge));
    }
    return COLEX_OK;
}

colex_status colex_each_edge(colex_picture *picture, const colex_drawn_graph *drawn,
                             colex_edge_visitor *visit)
{
    const colex_graph *const graph = drawn->graph;
    colex_drawn_edge edge = {.drawn = drawn, .symbols.items = picture->grouped_symbols};
    for (; graph && edge.from < graph->states; edge.from++) {
        if (!colex_is_drawn(picture, drawn, edge.from))
            continue;
        uint64_t *end = picture->grouped_arcs;
        for (uint32_t arc = graph->first[edge.from]; arc < graph->first[edge.from + 1]; arc++)
            *end++ = colex_pack(graph->arcs[arc].target, arc);
        colex_sort64(picture->grouped_arcs, colex_degree(graph, edge.from));
        for (uint64_t *begin = picture->grouped_arcs, *stop = NULL; begin < end; begin = stop) {
            stop = group_end(begin, end);
            COLEX_TRY(visit_parallel_arcs(picture, &edge, begin, stop, visit));
        }
    }
    return COLEX_OK;
}
