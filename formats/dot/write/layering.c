#include "formats/dot/write/layering.h"

#include <math.h>

enum { COLUMN_GAP = 36, NODE_GAP = 18, LOOP_HEIGHT = 18 };

/* Of a strip that is folded: the least width to height, and the most span for each node. */
enum { SPARSE_ASPECT = 4, TANGLED_ASPECT = 12, MOST_SPARSE_SPAN = 4 };
enum { WIDEST_UNFOLDED = 2400, NARROWEST_ROW = 1500 };

static const double best_aspect = 1.5;

typedef struct layer {
    uint32_t label_width;
    uint32_t row;
    uint32_t column;
} layer;

typedef struct forecaster {
    colex_layering *layering;
    uint32_t nodes;
    uint32_t *next_edge; /* by node, in the search */
    uint32_t *path;
    uint32_t *finished; /* the nodes in postorder */
    uint32_t *place;    /* by node, in `finished`; COLEX_NONE before it is reached */
    uint32_t *rank;     /* by node */
    uint32_t ranks;
    layer *layers; /* by rank */
    double
        *heights; /* by column: of its nodes and the edges that pass it, then of those after it */
} forecaster;

static const colex_layered_edge *edge_of(const forecaster *self, uint32_t node, size_t index)
{
    const colex_layering *const layering = self->layering;
    return index < layering->edges.count && layering->edges.items[index].from == node
               ? &layering->edges.items[index]
               : NULL;
}

static void rewind_edges(const forecaster *self)
{
    for (uint32_t i = (uint32_t)self->layering->edges.count; i-- > 0;)
        self->next_edge[self->layering->edges.items[i].from] = i;
}

static void search_depth_first(const forecaster *self)
{
    uint32_t finished = 0;
    memset(self->place, 0xFF, self->nodes * sizeof *self->place);
    rewind_edges(self);
    for (uint32_t root = 0, depth = 0; root < self->nodes || depth;) {
        uint32_t next = root;
        if (depth) {
            const uint32_t node = self->path[depth - 1];
            const colex_layered_edge *const edge = edge_of(self, node, self->next_edge[node]++);
            if (!edge) {
                self->place[node] = finished;
                self->finished[finished++] = node;
                depth--;
                continue;
            }
            next = edge->to;
        } else {
            root++;
        }
        if (self->place[next] == COLEX_NONE) {
            self->place[next] = 0;
            self->path[depth++] = next;
        }
    }
}

/* As dot does, this turns the search's back edges round, and ranks by the longest path. */
static void assign_ranks(forecaster *self)
{
    const colex_layering *const layering = self->layering;
    search_depth_first(self);
    rewind_edges(self);
    for (uint32_t place = self->nodes; place-- > 0;) {
        const uint32_t node = self->finished[place];
        const uint32_t rank = self->rank[node];
        for (size_t i = self->next_edge[node]; edge_of(self, node, i); i++) {
            const uint32_t to = layering->edges.items[i].to;
            if (self->place[to] < place)
                self->rank[to] = COLEX_MAX(self->rank[to], rank + 1);
        }
        self->ranks = COLEX_MAX(self->ranks, rank + 1);
    }
}

/* A label stands half way along its edge. */
static void make_room_for_labels(const forecaster *self)
{
    const colex_layering *const layering = self->layering;
    for (size_t i = 0; i < layering->edges.count; i++) {
        const colex_layered_edge edge = layering->edges.items[i];
        layer *const middle = &self->layers[(self->rank[edge.from] + self->rank[edge.to]) / 2];
        middle->label_width = COLEX_MAX(middle->label_width, edge.label_width);
    }
}

/* Cuts the ranks into rows of about that width, and sets the drawing's. */
static void fold(const forecaster *self, double row_width)
{
    colex_layering *const layering = self->layering;
    uint32_t row = 0;
    uint32_t column = 0;
    double width = 0;
    layering->width = 0;
    for (layer *at = self->layers; at < self->layers + self->ranks; at++) {
        if (width >= row_width) {
            row++;
            column = 0;
            width = 0;
        }
        at->row = row;
        at->column = column++;
        width += layering->node_width + at->label_width + COLUMN_GAP;
        layering->width = fmax(layering->width, width);
    }
}

/* Graphviz 2.42 corrupts its memory over a labelled edge within the first column. */
static bool joins_row_starts(const forecaster *self)
{
    for (size_t i = 0; i < self->layering->edges.count; i++) {
        const colex_layered_edge edge = self->layering->edges.items[i];
        if (edge.from != edge.to && !self->layers[self->rank[edge.from]].column &&
            !self->layers[self->rank[edge.to]].column)
            return true;
    }
    return false;
}

static void measure(const forecaster *self)
{
    colex_layering *const layering = self->layering;
    const size_t places = 2 * (size_t)self->ranks;
    memset(self->heights, 0, places * sizeof *self->heights);
    for (uint32_t node = 0; node < self->nodes; node++) {
        const layer at = self->layers[self->rank[node]];
        layering->row[node] = at.row;
        self->heights[2 * (size_t)at.column] += layering->node_height + NODE_GAP;
    }
    layering->span = 0;
    for (size_t i = 0; i < layering->edges.count; i++) {
        const colex_layered_edge edge = layering->edges.items[i];
        const size_t from = self->layers[self->rank[edge.from]].column;
        const size_t to = self->layers[self->rank[edge.to]].column;
        layering->span += COLEX_MAX(from, to) - COLEX_MIN(from, to);
        self->heights[from + to] += edge.label_height + (from == to ? LOOP_HEIGHT : 0);
        for (size_t at = 2 * COLEX_MIN(from, to) + 1; at < 2 * COLEX_MAX(from, to); at++)
            self->heights[at] += NODE_GAP;
    }
    layering->height = 0;
    for (size_t at = 0; at < places; at++)
        layering->height = fmax(layering->height, self->heights[at]);
}

/* Where many edges cross the folds, the rows are harder to follow than all but the longest strips.
 */
static bool is_thin_strip(const colex_layering *layering, uint32_t nodes)
{
    const bool sparse = layering->span < MOST_SPARSE_SPAN * (size_t)nodes;
    return layering->width > WIDEST_UNFOLDED &&
           layering->width > (sparse ? SPARSE_ASPECT : TANGLED_ASPECT) * layering->height;
}

static double best_width(const colex_layering *layering)
{
    return sqrt(best_aspect * layering->width * layering->height);
}

colex_status colex_layering_forecast(colex_context *context, colex_layering *layering)
{
    const uint32_t nodes = (uint32_t)colex_dictionary_count(&layering->nodes);
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    forecaster self = {.layering = layering, .nodes = nodes};
    self.next_edge = COLEX_SCRATCH(&scratch, uint32_t, nodes);
    self.path = COLEX_SCRATCH(&scratch, uint32_t, nodes);
    self.finished = COLEX_SCRATCH(&scratch, uint32_t, nodes);
    self.place = COLEX_SCRATCH(&scratch, uint32_t, nodes);
    self.rank = COLEX_SCRATCH(&scratch, uint32_t, nodes);
    self.layers = COLEX_SCRATCH(&scratch, layer, nodes);
    self.heights = COLEX_SCRATCH(&scratch, double, 2 * (size_t)nodes);
    COLEX_TRY(colex_scratch_status(&scratch));
    layering->row = COLEX_NEW(context, uint32_t, nodes);
    if (!layering->row)
        return COLEX_NO_MEMORY;
    assign_ranks(&self);
    make_room_for_labels(&self);
    fold(&self, INFINITY);
    measure(&self);
    if (is_thin_strip(layering, nodes)) {
        fold(&self, fmax(NARROWEST_ROW, best_width(layering)));
        while (joins_row_starts(&self))
            fold(&self, layering->width + 1);
        measure(&self);
    }
    if (layering->packed) {
        layering->packed_columns = (uint32_t)fmax(1, round(best_width(layering) / layering->width));
        layering->width *= layering->packed_columns;
        layering->height /= layering->packed_columns;
    }
    return COLEX_OK;
}

void colex_layering_release(colex_layering *layering)
{
    colex_dictionary_release(&layering->nodes);
    colex_free(layering->edges.items);
    colex_free(layering->row);
    *layering = (colex_layering){0};
}
