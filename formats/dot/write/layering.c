/* The forecast imitates the first step of dot. A depth-first search finds the edges that close a
 * cycle, and without those each node's layer is the length of the longest path to it. The size of
 * the drawing then follows from the nodes, labels and edges that each column has to hold.
 *
 * To wrap the drawing, the layers are cut into rows, and a layer's column is its position in its
 * row. The writer gets that drawing from dot by freeing the edges between rows of their constraint
 * on the layers, so that each row begins again at the left. */
#include "formats/dot/write/layering.h"

#include <math.h>

/* The room that dot leaves between columns, between the things in one column, and for a loop. */
enum { COLUMN_GAP = 36, NODE_GAP = 18, LOOP_HEIGHT = 18 };

enum {
    WIDEST_UNWRAPPED = 2400, /* no narrower drawing is wrapped */
    NARROWEST_ROW = 1500,
    /* A graph is sparse if its total edge length is less than this for each node. */
    SPARSE_LENGTH_PER_NODE = 4,
    /* The ratios of width to height above which a sparse graph, and any other, is wrapped. */
    SPARSE_ASPECT = 4,
    TANGLED_ASPECT = 12
};

/* The ratio of width to height that wrapping and packing aim for. */
static const double best_aspect = 1.5;

typedef struct layer {
    uint32_t label_width; /* of the widest label that stands in this layer or just after it */
    uint32_t row;
    uint32_t column;
} layer;

typedef struct forecaster {
    colex_layering *layering;
    uint32_t nodes;
    uint32_t *first_edge; /* by node, with one more item for the end of the last node's edges */

    /* The depth-first search. */
    uint32_t *path;        /* the nodes from the root to the current one */
    uint32_t *next_edge;   /* by node: the next to follow, or COLEX_NONE until it is reached */
    uint32_t *postorder;   /* the nodes, in the order in which the search left them */
    uint32_t *finish_time; /* by node: its index in `postorder` */
    uint32_t finished;     /* how many nodes `postorder` has so far */

    uint32_t *layer_of; /* by node */
    layer *layers;
    uint32_t layer_count;
    /* Item 2c is the height of column c, and item 2c + 1 that of the gap after it. */
    double *heights;
} forecaster;

/* ---- Layers ---- */

static void index_edges(const forecaster *self)
{
    const colex_layering *const layering = self->layering;
    uint32_t edge = 0;
    for (uint32_t node = 0; node < self->nodes; node++) {
        self->first_edge[node] = edge;
        while (edge < layering->edges.count && layering->edges.items[edge].from == node)
            edge++;
    }
    assert(edge == layering->edges.count); /* since they are sorted by `from` */
    self->first_edge[self->nodes] = edge;
}

static bool is_reached(const forecaster *self, uint32_t node)
{
    return self->next_edge[node] != COLEX_NONE;
}

static void search_from(forecaster *self, uint32_t root)
{
    self->path[0] = root;
    self->next_edge[root] = self->first_edge[root];
    uint32_t depth = 1;
    while (depth > 0) {
        const uint32_t node = self->path[depth - 1];
        const uint32_t edge = self->next_edge[node];
        if (edge == self->first_edge[node + 1]) {
            self->finish_time[node] = self->finished;
            self->postorder[self->finished] = node;
            self->finished++;
            depth--;
            continue;
        }
        self->next_edge[node]++;
        const uint32_t target = self->layering->edges.items[edge].to;
        assert(target < self->nodes);
        if (!is_reached(self, target)) {
            self->next_edge[target] = self->first_edge[target];
            self->path[depth] = target;
            depth++;
        }
    }
}

static void search_depth_first(forecaster *self)
{
    for (uint32_t node = 0; node < self->nodes; node++)
        self->next_edge[node] = COLEX_NONE;
    for (uint32_t root = 0; root < self->nodes; root++)
        if (!is_reached(self, root))
            search_from(self, root);
    assert(self->finished == self->nodes);
}

/* An edge closes a cycle unless its target was finished before its source. The other edges all go
 * forward in reverse postorder, so a node's layer is final when its turn comes. */
static void assign_layers(forecaster *self)
{
    for (uint32_t time = self->nodes; time > 0; time--) {
        const uint32_t node = self->postorder[time - 1];
        const uint32_t next_layer = self->layer_of[node] + 1;
        for (uint32_t edge = self->first_edge[node]; edge < self->first_edge[node + 1]; edge++) {
            const uint32_t target = self->layering->edges.items[edge].to;
            if (self->finish_time[target] < self->finish_time[node])
                self->layer_of[target] = COLEX_MAX(self->layer_of[target], next_layer);
        }
        self->layer_count = COLEX_MAX(self->layer_count, next_layer);
    }
    assert(self->layer_count <= self->nodes);
}

/* A label stands half way along its edge. */
static void make_room_for_labels(const forecaster *self)
{
    const colex_layering *const layering = self->layering;
    for (size_t i = 0; i < layering->edges.count; i++) {
        const colex_layered_edge edge = layering->edges.items[i];
        const uint32_t half_way = (self->layer_of[edge.from] + self->layer_of[edge.to]) / 2;
        layer *const middle = &self->layers[half_way];
        middle->label_width = COLEX_MAX(middle->label_width, edge.label_width);
    }
}

/* ---- Rows and columns ---- */

static uint32_t column_of(const forecaster *self, uint32_t node)
{
    return self->layers[self->layer_of[node]].column;
}

/* Gives each layer its row and column, and sets the drawing's width. A row ends as soon as it is at
 * least `row_width` wide. */
static void cut_into_rows(const forecaster *self, double row_width)
{
    colex_layering *const layering = self->layering;
    uint32_t row = 0;
    uint32_t column = 0;
    double width = 0;
    layering->width = 0;
    for (uint32_t i = 0; i < self->layer_count; i++) {
        layer *const current = &self->layers[i];
        if (width >= row_width) {
            row++;
            column = 0;
            width = 0;
        }
        current->row = row;
        current->column = column;
        column++;
        width += layering->node_width + current->label_width + COLUMN_GAP;
        layering->width = fmax(layering->width, width);
    }
}

/* Sets the drawing's height and total edge length, for the present rows and columns. */
static void measure_columns(const forecaster *self)
{
    colex_layering *const layering = self->layering;
    double *const heights = self->heights;
    const size_t height_count = 2 * (size_t)self->layer_count;
    memset(heights, 0, height_count * sizeof *heights);
    for (uint32_t node = 0; node < self->nodes; node++)
        heights[2 * (size_t)column_of(self, node)] += layering->node_height + NODE_GAP;

    layering->total_edge_length = 0;
    for (size_t i = 0; i < layering->edges.count; i++) {
        const colex_layered_edge edge = layering->edges.items[i];
        const size_t from = column_of(self, edge.from);
        const size_t to = column_of(self, edge.to);
        const size_t left = COLEX_MIN(from, to);
        const size_t right = COLEX_MAX(from, to);
        const size_t middle = left + right; /* half way from item 2 * left to item 2 * right */
        layering->total_edge_length += right - left;
        heights[middle] += edge.label_height;
        if (left == right)
            heights[middle] += LOOP_HEIGHT;
        for (size_t passed = 2 * left + 1; passed < 2 * right; passed++)
            heights[passed] += NODE_GAP;
    }

    layering->height = 0;
    for (size_t i = 0; i < height_count; i++)
        layering->height = fmax(layering->height, heights[i]);
}

/* ---- The shape of the drawing ---- */

/* Where many edges would go between the rows, those are harder to follow than all but the longest
 * strips. */
static bool should_wrap(const forecaster *self)
{
    const colex_layering *const layering = self->layering;
    const bool sparse = layering->total_edge_length < SPARSE_LENGTH_PER_NODE * (size_t)self->nodes;
    const double widest_aspect = sparse ? SPARSE_ASPECT : TANGLED_ASPECT;
    return layering->width > WIDEST_UNWRAPPED && layering->width > widest_aspect * layering->height;
}

/* The width of a drawing with the same area and the best ratio of width to height. */
static double best_width(const colex_layering *layering)
{
    return sqrt(best_aspect * layering->width * layering->height);
}

static bool has_edge_within_first_column(const forecaster *self)
{
    for (size_t i = 0; i < self->layering->edges.count; i++) {
        const colex_layered_edge edge = self->layering->edges.items[i];
        const bool is_loop = edge.from == edge.to;
        if (!is_loop && column_of(self, edge.from) == 0 && column_of(self, edge.to) == 0)
            return true;
    }
    return false;
}

/* Graphviz 2.42 corrupts its memory over a labelled edge within the first column, so the rows are
 * widened until there is none. That ends with a single row at the latest, since no edge but a loop
 * stays within a layer. */
static void wrap(const forecaster *self)
{
    const colex_layering *const layering = self->layering;
    cut_into_rows(self, fmax(NARROWEST_ROW, best_width(layering)));
    while (has_edge_within_first_column(self))
        cut_into_rows(self, layering->width + 1);
    measure_columns(self);
}

/* The components were measured one below the other. This deals them into a table's columns. */
static void pack_components(colex_layering *layering)
{
    const double columns = round(best_width(layering) / layering->width);
    layering->packed_columns = (uint32_t)fmax(1, columns);
    layering->width *= layering->packed_columns;
    layering->height /= layering->packed_columns;
}

colex_status colex_layering_forecast(colex_context *context, colex_layering *layering)
{
    assert(!layering->row);
    const uint32_t nodes = (uint32_t)colex_dictionary_count(&layering->nodes);
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    forecaster self = {.layering = layering, .nodes = nodes};
    self.first_edge = COLEX_SCRATCH(&scratch, uint32_t, (size_t)nodes + 1);
    self.path = COLEX_SCRATCH(&scratch, uint32_t, nodes);
    self.next_edge = COLEX_SCRATCH(&scratch, uint32_t, nodes);
    self.postorder = COLEX_SCRATCH(&scratch, uint32_t, nodes);
    self.finish_time = COLEX_SCRATCH(&scratch, uint32_t, nodes);
    self.layer_of = COLEX_SCRATCH(&scratch, uint32_t, nodes);
    self.layers = COLEX_SCRATCH(&scratch, layer, nodes);
    self.heights = COLEX_SCRATCH(&scratch, double, 2 * (size_t)nodes);
    COLEX_TRY(colex_scratch_status(&scratch));
    layering->row = COLEX_NEW(context, uint32_t, nodes);
    if (!layering->row)
        return COLEX_NO_MEMORY;

    index_edges(&self);
    search_depth_first(&self);
    assign_layers(&self);
    make_room_for_labels(&self);
    cut_into_rows(&self, INFINITY);
    measure_columns(&self);
    if (should_wrap(&self))
        wrap(&self);
    if (layering->packed)
        pack_components(layering);
    for (uint32_t node = 0; node < nodes; node++)
        layering->row[node] = self.layers[self.layer_of[node]].row;
    return COLEX_OK;
}

void colex_layering_release(colex_layering *layering)
{
    colex_dictionary_release(&layering->nodes);
    colex_free(layering->edges.items);
    colex_free(layering->row);
    *layering = (colex_layering){0};
}
