/* A breadth-first search from the start puts each state into the column of its distance. A state
 * that is not reached begins a further search in the first column. Each column is centred on one
 * horizontal line. Then, in a small graph, each state in turn moves up or down to where the fewest
 * transitions run through states. */
#include "formats/jflap/jflap_layout.h"

#include <stdlib.h>

enum { MARGIN = 90, COLUMN = 140, HALF_ROW = COLEX_LAYOUT_GAP / 2 }; /* in pixels */

/* ---- Columns, by breadth-first search ---- */

typedef struct columns {
    const colex_graph *graph;
    colex_point *points; /* by state: its column and its row, until they are scaled to pixels */
    colex_state *queue;
    size_t queued;
    bool *is_reached;  /* by state */
    uint32_t *heights; /* by column, how many states it has */
} columns;

static void add_to_column(columns *self, colex_state state, int64_t column)
{
    self->is_reached[state] = true;
    self->points[state] = (colex_point){column, self->heights[column]};
    self->heights[column]++;
    self->queue[self->queued] = state;
    self->queued++;
}

static void search_from(columns *self, colex_state root)
{
    self->queued = 0;
    add_to_column(self, root, 0);
    for (size_t at = 0; at < self->queued; at++) {
        const colex_state state = self->queue[at];
        COLEX_EACH_ARC (arc, self->graph, state)
            if (!self->is_reached[arc->target])
                add_to_column(self, arc->target, self->points[state].x + 1);
    }
}

static void arrange_in_columns(columns *self, colex_state start)
{
    search_from(self, start);
    for (colex_state state = 0; state < self->graph->states; state++)
        if (!self->is_reached[state])
            search_from(self, state);
    for (colex_state state = 0; state < self->graph->states; state++) {
        const colex_point cell = self->points[state];
        const int64_t half_rows_from_middle = 2 * cell.y + 1 - self->heights[cell.x];
        self->points[state] = (colex_point){cell.x * COLUMN, half_rows_from_middle * HALF_ROW};
    }
}

/* ---- Sliding states within their columns, out of the way of lines ---- */

/* Each position that is tried costs states times arcs, so only small graphs are treated. */
enum { MOST_STATES = 48, MOST_ARCS = 256, ROUNDS = 3 };
enum { FARTHEST_SLIDE = 6 }; /* in half rows */
enum { CLEARANCE = 34 }; /* from a line to a state's centre, in pixels; a state's radius is 20 */

/* Of the vectors from `a` to `b` and from `a` to `c`. */
static int64_t dot_product(colex_point a, colex_point b, colex_point c)
{
    return (b.x - a.x) * (c.x - a.x) + (b.y - a.y) * (c.y - a.y);
}

/* Whether the line from `a` to `b` runs through the state at `c`. */
static bool runs_through(colex_point a, colex_point b, colex_point c)
{
    const bool is_between = dot_product(a, b, c) > 0 && dot_product(b, a, c) > 0;
    /* The cross product is the line's length times the distance of `c` from it. */
    const int64_t cross = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    const int64_t length_squared = dot_product(a, b, b);
    return is_between && cross * cross < CLEARANCE * CLEARANCE * length_squared;
}

/* How often a line runs through a state; SIZE_MAX if `moved` is too near another. */
static size_t count_collisions(const colex_graph *graph, const colex_point *points,
                               colex_state moved)
{
    size_t count = 0;
    for (colex_state state = 0; state < graph->states; state++) {
        if (state != moved && points[state].x == points[moved].x &&
            llabs(points[state].y - points[moved].y) < COLEX_LAYOUT_GAP)
            return SIZE_MAX;
        COLEX_EACH_ARC (arc, graph, state)
            for (colex_state other = 0; other < graph->states; other++)
                if (runs_through(points[state], points[arc->target], points[other]))
                    count++;
    }
    return count;
}

/* Moves a state to the nearest position that has the fewest collisions. */
static void slide(const colex_graph *graph, colex_point *points, colex_state state)
{
    const int64_t home = points[state].y;
    int64_t best = home;
    size_t fewest = count_collisions(graph, points, state);
    /* Each distance is tried downwards and then upwards. */
    for (int64_t attempt = 0; fewest > 0 && attempt < 2 * FARTHEST_SLIDE; attempt++) {
        const int64_t distance = (attempt / 2 + 1) * HALF_ROW;
        points[state].y = attempt % 2 ? home - distance : home + distance;
        const size_t count = count_collisions(graph, points, state);
        if (count < fewest) {
            fewest = count;
            best = points[state].y;
        }
    }
    points[state].y = best;
}

static void clear_lines(const colex_graph *graph, colex_point *points)
{
    if (graph->states > MOST_STATES || colex_graph_size(graph) > MOST_ARCS)
        return;
    for (int round = 0; round < ROUNDS; round++)
        for (colex_state left = graph->states; left > 0; left--)
            slide(graph, points, left - 1);
}

static void shift_into_view(colex_point *points, colex_state states)
{
    int64_t top = points[0].y;
    for (colex_state state = 0; state < states; state++)
        top = COLEX_MIN(top, points[state].y);
    for (colex_state state = 0; state < states; state++)
        points[state] = (colex_point){points[state].x + MARGIN, points[state].y - top + MARGIN};
}

colex_status colex_jflap_layout(colex_context *context, const colex_graph *graph, colex_state start,
                                colex_point *points)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    columns self = {.graph = graph, .points = points};
    self.queue = COLEX_SCRATCH(&scratch, colex_state, graph->states);
    self.is_reached = COLEX_SCRATCH(&scratch, bool, graph->states);
    self.heights = COLEX_SCRATCH(&scratch, uint32_t, graph->states);
    COLEX_TRY(colex_scratch_status(&scratch));
    arrange_in_columns(&self, start);
    clear_lines(graph, points);
    shift_into_view(points, graph->states);
    return COLEX_OK;
}
