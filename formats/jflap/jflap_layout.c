#include "formats/jflap/jflap_layout.h"

#include "base/random.h"

#include <stdlib.h>

enum { MARGIN = 90, COLUMN = 140, HALF_ROW = COLEX_LAYOUT_GAP / 2 };

/* ---- Columns, by breadth-first search ---- */

typedef struct columns {
    const colex_graph *graph;
    colex_point *points; /* a column and a place in it, until they are scaled */
    colex_state *queue;
    bool *placed;
    uint32_t *heights;
} columns;

static void place(columns *self, colex_state state, int64_t column, size_t *count)
{
    self->placed[state] = true;
    self->points[state] = (colex_point){column, self->heights[column]++};
    self->queue[(*count)++] = state;
}

static void place_from(columns *self, colex_state root)
{
    size_t count = 0;
    place(self, root, 0, &count);
    for (size_t at = 0; at < count; at++)
        COLEX_EACH_ARC (arc, self->graph, self->queue[at])
            if (!self->placed[arc->target])
                place(self, arc->target, self->points[self->queue[at]].x + 1, &count);
}

static void place_all(columns *self, colex_state start)
{
    place_from(self, start);
    for (colex_state state = 0; state < self->graph->states; state++)
        if (!self->placed[state])
            place_from(self, state);
    for (colex_state state = 0; state < self->graph->states; state++) {
        const colex_point cell = self->points[state];
        self->points[state] =
            (colex_point){cell.x * COLUMN, (2 * cell.y + 1 - self->heights[cell.x]) * HALF_ROW};
    }
}

/* ---- Untangling: states slide and swap within their columns, by threshold accepting ---- */

enum { MOST_STATES = 48, MOST_LINES = 128, TRIES_A_STATE = 400, FARTHEST_SLIDE = 4 };

/* A state is 20 pixels in radius, and its loop rises above it. */
enum { CLEARANCE = 34, LOOP_RISE = 40 };

/* What each fault costs, against 1 for each pixel that a line climbs. */
enum { THROUGH_STATE = 3000, THROUGH_LOOP = 250, CROSSING = 300, FIRST_THRESHOLD = 500 };

typedef struct line {
    colex_state from;
    colex_state to;
} line;

typedef struct drawing {
    colex_point *points;
    colex_state states;
    bool looped[MOST_STATES];
    line lines[MOST_LINES];
    size_t line_count;
} drawing;

/* False if the graph is too large to untangle. */
static bool collect_lines(drawing *self, const colex_graph *graph)
{
    if (graph->states > MOST_STATES)
        return false;
    bool joined[MOST_STATES][MOST_STATES] = {0};
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_EACH_ARC (arc, graph, state) {
            self->looped[state] |= arc->target == state;
            if (arc->target == state || joined[state][arc->target])
                continue;
            if (self->line_count == MOST_LINES)
                return false;
            joined[state][arc->target] = joined[arc->target][state] = true;
            self->lines[self->line_count++] = (line){state, arc->target};
        }
    }
    return true;
}

/* Positive if `c` lies to one side of the way from `a` to `b`, and negative on the other. */
static int64_t turn(colex_point a, colex_point b, colex_point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static int64_t along(colex_point a, colex_point b, colex_point c)
{
    return (b.x - a.x) * (c.x - a.x) + (b.y - a.y) * (c.y - a.y);
}

static bool passes(colex_point a, colex_point b, colex_point centre)
{
    return along(a, b, centre) > 0 && along(b, a, centre) > 0 &&
           turn(a, b, centre) * turn(a, b, centre) < CLEARANCE * CLEARANCE * along(a, b, b);
}

static bool cross(const drawing *self, line one, line other)
{
    const colex_point a = self->points[one.from];
    const colex_point b = self->points[one.to];
    const colex_point c = self->points[other.from];
    const colex_point d = self->points[other.to];
    return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

static int64_t obstruction(const drawing *self, line drawn, colex_state state)
{
    const colex_point a = self->points[drawn.from];
    const colex_point b = self->points[drawn.to];
    const colex_point centre = self->points[state];
    if (passes(a, b, centre))
        return THROUGH_STATE;
    const bool hit =
        self->looped[state] && passes(a, b, (colex_point){centre.x, centre.y - LOOP_RISE});
    return hit && (a.x == b.x || (state != drawn.from && state != drawn.to)) ? THROUGH_LOOP : 0;
}

static int64_t cost_of_line(const drawing *self, line drawn)
{
    int64_t cost = llabs(self->points[drawn.from].y - self->points[drawn.to].y);
    for (colex_state state = 0; state < self->states; state++)
        cost += obstruction(self, drawn, state);
    for (size_t i = 0; i < self->line_count; i++)
        cost += cross(self, drawn, self->lines[i]) ? CROSSING : 0;
    return cost;
}

/* The part of the drawing's cost that depends on where `state` is, with a pull to the middle. */
static int64_t cost_of_state(const drawing *self, colex_state state)
{
    int64_t cost = llabs(self->points[state].y) / 2;
    for (size_t i = 0; i < self->line_count; i++) {
        const line drawn = self->lines[i];
        cost += drawn.from == state || drawn.to == state ? cost_of_line(self, drawn)
                                                         : obstruction(self, drawn, state);
    }
    return cost;
}

/* Another state that is too near `point`, or COLEX_NONE. */
static colex_state occupant(const drawing *self, colex_point point, colex_state mover)
{
    for (colex_state state = 0; state < self->states; state++)
        if (state != mover && self->points[state].x == point.x &&
            llabs(self->points[state].y - point.y) < COLEX_LAYOUT_GAP)
            return state;
    return COLEX_NONE;
}

/* Moves `state`, and returns the change in cost. */
static int64_t move(drawing *self, colex_state state, colex_point point)
{
    const int64_t before = cost_of_state(self, state);
    self->points[state] = point;
    return cost_of_state(self, state) - before;
}

static void try_move(drawing *self, colex_state state, int64_t slide, int64_t threshold)
{
    const colex_point old = self->points[state];
    const colex_point wanted = {old.x, old.y + slide * HALF_ROW};
    const colex_state other = occupant(self, wanted, state);
    const colex_point place = other == COLEX_NONE ? wanted : self->points[other];
    int64_t change = move(self, state, place);
    if (other != COLEX_NONE)
        change += move(self, other, old);
    if (change < threshold)
        return;
    self->points[state] = old;
    if (other != COLEX_NONE)
        self->points[other] = place;
}

static void untangle(const colex_graph *graph, colex_point *points)
{
    drawing self = {.points = points, .states = graph->states};
    if (!collect_lines(&self, graph))
        return;
    colex_random random = {0};
    const int64_t tries = (int64_t)TRIES_A_STATE * graph->states;
    /* The threshold reaches 0 with a quarter of the tries left, which then only improve. */
    for (int64_t left = tries; left > 0; left--) {
        const colex_state state = colex_random_below(&random, graph->states);
        const int64_t slide =
            (int64_t)colex_random_below(&random, 2 * FARTHEST_SLIDE + 1) - FARTHEST_SLIDE;
        try_move(&self, state, slide, FIRST_THRESHOLD * COLEX_MAX(left - tries / 4, 0) / tries);
    }
}

static void shift_into_view(colex_point *points, colex_state states)
{
    int64_t top = points[0].y;
    for (colex_state state = 0; state < states; state++)
        top = COLEX_MIN(top, points[state].y);
    for (colex_state state = 0; state < states; state++)
        points[state] = (colex_point){points[state].x + MARGIN, points[state].y - top + MARGIN};
}

colex_status colex_layout(colex_context *context, const colex_graph *graph, colex_state start,
                          colex_point *points)
{
    colex_scratch scratch = {.context = context};
    columns self = {.graph = graph, .points = points};
    self.queue = COLEX_SCRATCH(&scratch, colex_state, graph->states);
    self.placed = COLEX_SCRATCH(&scratch, bool, graph->states);
    self.heights = COLEX_SCRATCH(&scratch, uint32_t, graph->states);
    if (!scratch.failed) {
        place_all(&self, start);
        untangle(graph, points);
        shift_into_view(points, graph->states);
    }
    colex_scratch_release(&scratch);
    return scratch.failed ? COLEX_NO_MEMORY : COLEX_OK;
}
