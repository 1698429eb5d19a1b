/* A state's arcs are grouped by sorting twice: first all of them by target, and then those of each
 * target by colours. Each item that is sorted has its key above the arc's index, so that the arcs
 * of a group stay in the order of their symbols. */
#include "formats/dot/write/edge_groups.h"

#include "base/sort.h"

/* The room serves B too, since no state of B has more arcs than any of its members. */
colex_status colex_prepare_grouping(colex_picture *picture)
{
    const colex_graph *const graph = &picture->automaton->graph;
    uint32_t most_arcs = 0;
    for (colex_state state = 0; state < graph->states; state++)
        most_arcs = COLEX_MAX(most_arcs, colex_degree(graph, state));
    picture->grouped_arcs = COLEX_NEW(picture->out.context, uint64_t, most_arcs);
    picture->grouped_symbols = COLEX_NEW(picture->out.context, colex_symbol, most_arcs);
    return picture->grouped_arcs && picture->grouped_symbols ? COLEX_OK : COLEX_NO_MEMORY;
}

/* The end of the items that have the same key as the one at `begin`. */
static uint64_t *end_of_group(uint64_t *begin, const uint64_t *end)
{
    const uint32_t key = colex_high(*begin);
    uint64_t *item = begin + 1;
    while (item < end && colex_high(*item) == key)
        item++;
    return item;
}

/* Visits an edge for each set of colours among the arcs from `begin` to `end`, which all join the
 * ends that `edge` has. It overwrites the keys of those items. */
static colex_status visit_parallel_arcs(colex_picture *picture, colex_drawn_edge *edge,
                                        uint64_t *begin, uint64_t *end, colex_edge_visitor *visit)
{
    const colex_drawn_graph *const drawn = edge->drawn;
    /* Only a highlighted state has highlighted arcs. */
    const bool may_have_colours = colex_is_highlighted(drawn, edge->from);
    for (uint64_t *item = begin; item < end; item++) {
        const uint32_t arc = colex_low(*item);
        const colex_colour_set colours = may_have_colours ? drawn->arc_colours[arc] : 0;
        *item = colex_pack(colours, arc);
    }
    if (may_have_colours)
        colex_sort64(begin, (size_t)(end - begin));

    uint64_t *group = begin;
    while (group < end) {
        uint64_t *const group_end = end_of_group(group, end);
        edge->colours = colex_high(*group);
        edge->symbols.count = (size_t)(group_end - group);
        for (size_t i = 0; i < edge->symbols.count; i++)
            edge->symbols.items[i] = drawn->graph->arcs[colex_low(group[i])].symbol;
        if (edge->colours || !drawn->partial)
            COLEX_TRY(visit(picture, edge));
        group = group_end;
    }
    return COLEX_OK;
}

static colex_status visit_edges_of_state(colex_picture *picture, const colex_drawn_graph *drawn,
                                         colex_state state, colex_edge_visitor *visit)
{
    const colex_graph *const graph = drawn->graph;
    const uint32_t first_arc = graph->first[state];
    const uint32_t degree = colex_degree(graph, state);
    uint64_t *const items = picture->grouped_arcs;
    for (uint32_t i = 0; i < degree; i++)
        items[i] = colex_pack(graph->arcs[first_arc + i].target, first_arc + i);
    colex_sort64(items, degree);

    colex_drawn_edge edge = {
        .drawn = drawn, .from = state, .symbols.items = picture->grouped_symbols};
    const uint64_t *const end = items + degree;
    uint64_t *group = items;
    while (group < end) {
        uint64_t *const group_end = end_of_group(group, end);
        edge.to = colex_high(*group);
        COLEX_TRY(visit_parallel_arcs(picture, &edge, group, group_end, visit));
        group = group_end;
    }
    return COLEX_OK;
}

colex_status colex_each_edge(colex_picture *picture, const colex_drawn_graph *drawn,
                             colex_edge_visitor *visit)
{
    assert(picture->grouped_arcs && picture->grouped_symbols);
    if (!drawn->graph)
        return COLEX_OK;
    for (colex_state state = 0; state < drawn->graph->states; state++)
        if (colex_is_drawn(picture, drawn, state))
            COLEX_TRY(visit_edges_of_state(picture, drawn, state, visit));
    return COLEX_OK;
}
