#include "base/sort.h"
#include "formats/dot/write/dot_write.h"
#include "formats/dot/write/palette.h"
#include "formats/labels/spelling.h"

enum { LABEL_COLUMNS = 24, LABEL_SHOWN = 200, MOST_STRIPES = 4 };

typedef struct edge_drawer {
    colex_picture *picture;
    const colex_layer *layer;
    COLEX_VECTOR(uint64_t) arcs; /* of one state: a key to group them by, then the arc's index */
    colex_numbers symbols;
} edge_drawer;

/* A few walks run side by side. More would make a broad band, so they take turns along the edge. */
static void put_colours(colex_pen *pen, colex_inks inks)
{
    const int count = __builtin_popcount(inks);
    colex_pen_put(pen, ", color=\"");
    for (colex_inks left = inks; left; left &= left - 1) {
        colex_pen_printf(pen, "#%06X", colex_colour((size_t)__builtin_ctz(left)));
        if (left & (left - 1) && count > MOST_STRIPES)
            colex_pen_printf(pen, ";0.%03d",
                             900 / count); /* the arrowhead hides some of the last */
        colex_pen_put(pen, left & (left - 1) ? ":" : "\"");
    }
    /* Graphviz sets stripes 2 points apart. */
    const char *const width = count > MOST_STRIPES ? "5" : "2.2";
    colex_pen_printf(pen, ", penwidth=%s", count == 1 ? "3" : width);
}

static void put_highlight(colex_pen *pen, colex_inks inks)
{
    if (inks == COLEX_CYCLE_INK)
        colex_pen_put(pen, ", color=black, penwidth=3");
    else
        put_colours(pen, inks);
    colex_pen_put(pen, ", style=bold, fontcolor=black");
}

static void draw_edge(edge_drawer *self, colex_state from, colex_state to, colex_inks inks)
{
    colex_pen *const pen = &self->picture->pen;
    colex_pen_put(pen, "    ");
    colex_pen_span(pen, colex_strings_at(&self->layer->ids, from));
    colex_pen_put(pen, " -> ");
    colex_pen_span(pen, colex_strings_at(&self->layer->ids, to));
    colex_pen_put(pen, " [");
    (void)colex_pen_check(pen,
                          colex_spell_list(pen->context, &self->picture->automaton->alphabet,
                                           &self->symbols, LABEL_COLUMNS, colex_pen_draft(pen)));
    colex_pen_label(pen, LABEL_SHOWN);
    if (inks)
        put_highlight(pen, inks);
    colex_pen_put(pen, "];\n");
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
    const colex_layer *const layer = self->layer;
    const colex_state to = colex_high(*begin);
    for (uint64_t *at = begin; at < end; at++)
        *at = colex_pack(layer->arc_inks ? layer->arc_inks[colex_low(*at)] : 0, colex_low(*at));
    colex_sort64(begin, (size_t)(end - begin));
    while (begin < end) {
        const colex_inks inks = colex_high(*begin);
        self->symbols.count = 0;
        for (const uint64_t *const stop = group_end(begin, end); begin < stop; begin++)
            self->symbols.items[self->symbols.count++] =
                layer->graph->arcs[colex_low(*begin)].symbol;
        if (inks || !self->picture->partial)
            draw_edge(self, from, to, inks);
    }
}

static colex_status draw_arcs_of(edge_drawer *self, colex_state state)
{
    const colex_graph *const graph = self->layer->graph;
    const size_t count = graph->first[state + 1] - graph->first[state];
    if (!count)
        return COLEX_OK;
    self->symbols.count = 0;
    COLEX_TRY(COLEX_RESERVE(self->picture->pen.context, self->symbols, count));
    COLEX_TRY(COLEX_RESERVE(self->picture->pen.context, self->arcs, count));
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

void colex_draw_edges(colex_picture *picture, const colex_layer *layer)
{
    edge_drawer self = {.picture = picture, .layer = layer};
    for (colex_state state = 0; state < layer->graph->states && picture->pen.status == COLEX_OK;
         state++)
        (void)colex_pen_check(&picture->pen, draw_arcs_of(&self, state));
    colex_free(self.arcs.items);
    colex_free(self.symbols.items);
}
