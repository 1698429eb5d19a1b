#include "base/sort.h"
#include "formats/dot/write/dot_write.h"
#include "formats/dot/write/palette.h"
#include "formats/labels/spelling.h"

enum { LABEL_COLUMNS = 24, LABEL_SHOWN = 200, MOST_STRIPES = 4 };

typedef struct edge_drawer {
    colex_picture *picture;
    const colex_drawn_graph *drawn;
    COLEX_VECTOR(uint64_t) arcs; /* of one state: a key to group them by, then the arc's index */
    colex_numbers symbols;
} edge_drawer;

/* A few walks run side by side. More would make a broad band, so they take turns along the edge. */
static void put_colours(colex_dot_buffer *dot, colex_colour_set colours)
{
    const int count = __builtin_popcount(colours);
    colex_dot_put(dot, ", color=\"");
    for (colex_colour_set left = colours; left; left &= left - 1) {
        colex_dot_printf(dot, "#%06X", colex_colour((size_t)__builtin_ctz(left)));
        const bool last = !(left & (left - 1));
        /* The shares add up to 0.9, since the arrowhead hides some of the last. */
        if (!last && count > MOST_STRIPES)
            colex_dot_printf(dot, ";0.%03d", 900 / count);
        colex_dot_put(dot, last ? "\"" : ":");
    }
    /* Graphviz sets stripes 2 points apart. */
    const char *const width = count > MOST_STRIPES ? "5" : "2.2";
    colex_dot_printf(dot, ", penwidth=%s", count == 1 ? "3" : width);
}

static void put_highlight(colex_dot_buffer *dot, colex_colour_set colours)
{
    if (colours == COLEX_CYCLE_COLOUR)
        colex_dot_put(dot, ", color=black, penwidth=3");
    else
        put_colours(dot, colours);
    colex_dot_put(dot, ", style=bold, fontcolor=black");
}

static void draw_edge(edge_drawer *self, colex_state from, colex_state to, colex_colour_set colours)
{
    colex_dot_buffer *const dot = &self->picture->dot;
    colex_dot_put(dot, "    ");
    colex_dot_put_span(dot, colex_strings_at(&self->drawn->ids, from));
    colex_dot_put(dot, " -> ");
    colex_dot_put_span(dot, colex_strings_at(&self->drawn->ids, to));
    colex_dot_put(dot, " [");
    colex_dot_check(dot, colex_spell_list(dot->context, &self->picture->automaton->alphabet,
                                          &self->symbols, LABEL_COLUMNS, colex_dot_new_label(dot)));
    colex_dot_put_label(dot, LABEL_SHOWN);
    if (colours)
        put_highlight(dot, colours);
    colex_dot_put(dot, "];\n");
}

/* Where the group of sorted arcs that have the key of the first ends. */
static uint64_t *group_end(uint64_t *begin, const uint64_t *end)
{
    uint64_t *at = begin;
    while (at < end && colex_high(*at) == colex_high(*begin))
        at++;
    return at;
}

static void draw_parallel_arcs(edge_drawer *self, colex_state from, uint64_t *begin, uint64_t *end)
{
    const colex_drawn_graph *const drawn = self->drawn;
    const colex_state to = colex_high(*begin);
    for (uint64_t *at = begin; at < end; at++)
        *at =
            colex_pack(drawn->arc_colours ? drawn->arc_colours[colex_low(*at)] : 0, colex_low(*at));
    colex_sort64(begin, (size_t)(end - begin));
    while (begin < end) {
        const colex_colour_set colours = colex_high(*begin);
        self->symbols.count = 0;
        for (const uint64_t *const stop = group_end(begin, end); begin < stop; begin++)
            self->symbols.items[self->symbols.count++] =
                drawn->graph->arcs[colex_low(*begin)].symbol;
        if (colours || !self->picture->partial)
            draw_edge(self, from, to, colours);
    }
}

static colex_status draw_arcs_of(edge_drawer *self, colex_state state)
{
    const colex_graph *const graph = self->drawn->graph;
    const size_t count = colex_degree(graph, state);
    if (!count)
        return COLEX_OK;
    self->symbols.count = 0;
    COLEX_TRY(COLEX_RESERVE(self->picture->dot.context, self->symbols, count));
    COLEX_TRY(COLEX_RESERVE(self->picture->dot.context, self->arcs, count));
    uint64_t *end = self->arcs.items;
    for (uint32_t arc = graph->first[state]; arc < graph->first[state + 1]; arc++)
        *end++ = colex_pack(graph->arcs[arc].target, arc);
    colex_sort64(self->arcs.items, count);
    for (uint64_t *begin = self->arcs.items, *stop = NULL; begin < end; begin = stop) {
        stop = group_end(begin, end);
        draw_parallel_arcs(self, state, begin, stop);
    }
    return COLEX_OK;
}

void colex_draw_edges(colex_picture *picture, const colex_drawn_graph *drawn)
{
    edge_drawer self = {.picture = picture, .drawn = drawn};
    for (colex_state state = 0; state < drawn->graph->states && picture->dot.status == COLEX_OK;
         state++)
        colex_dot_check(&picture->dot, draw_arcs_of(&self, state));
    colex_free(self.arcs.items);
    colex_free(self.symbols.items);
}
