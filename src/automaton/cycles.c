#include "automaton/cycles.h"

#include "automaton/reach.h"

typedef struct dfs_frame {
    colex_state state;
    uint32_t arc;    /* the next one to follow */
    uint32_t number; /* from 1, in order of arrival */
} dfs_frame;

/* Tarjan's algorithm in one array, as Pearce has it: a state holds 0, then the least number that
 * it reaches, and at last its component, which is above every number. */
typedef struct tarjan {
    const colex_graph *graph;
    uint32_t *low;
    dfs_frame *path;
    size_t depth;
    colex_state *waiting; /* left, but not yet in a component */
    size_t waiting_count;
    uint32_t arrivals;
    uint32_t next_component;
} tarjan;

static void arrive(tarjan *self, colex_state state)
{
    self->arrivals++;
    self->low[state] = self->arrivals;
    self->path[self->depth++] = (dfs_frame){state, self->graph->first[state], self->arrivals};
}

static void leave(tarjan *self)
{
    assert(self->depth > 0);
    const dfs_frame last = self->path[--self->depth];
    self->waiting[self->waiting_count++] = last.state;
    if (self->low[last.state] < last.number)
        return;
    while (self->waiting_count && self->low[self->waiting[self->waiting_count - 1]] >= last.number)
        self->low[self->waiting[--self->waiting_count]] = self->next_component;
    self->next_component++;
}

static colex_status explore(colex_context *context, tarjan *self, colex_state root)
{
    arrive(self, root);
    while (self->depth) {
        COLEX_TICK(context, 1);
        dfs_frame *const top = &self->path[self->depth - 1];
        if (top->arc == self->graph->first[top->state + 1]) {
            leave(self);
            continue;
        }
        const colex_state target = self->graph->arcs[top->arc].target;
        if (self->low[target]) {
            self->low[top->state] = COLEX_MIN(self->low[top->state], self->low[target]);
            top->arc++;
        } else {
            arrive(self, target);
        }
    }
    return COLEX_OK;
}

/* A depth-first search waits for each of its reads, where a breadth-first one can ask ahead. So one
 * component is found as what a pivot both reaches and is reached from. If one has most of the
 * states, that is likely to be it. */
static colex_status take_pivots_component(colex_context *context, tarjan *self)
{
    const colex_state states = self->graph->states;
    colex_state pivot = states / 2;
    while (pivot < states && self->low[pivot])
        pivot++;
    if (pivot == states)
        return COLEX_OK;
    COLEX_FREED uint8_t *const forward = COLEX_NEW(context, uint8_t, 2 * (size_t)states);
    if (!forward)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < states; state++)
        forward[state] = self->low[state] ? COLEX_BARRED : COLEX_UNSEEN;
    forward[pivot] = COLEX_SEEN;
    uint8_t *const backward = memcpy(forward + states, forward, states);
    COLEX_TRY(colex_graph_reach(context, self->graph, forward, backward));
    for (colex_state state = 0; state < states; state++)
        if (forward[state] == COLEX_SEEN && backward[state] == COLEX_SEEN)
            self->low[state] = self->next_component;
    self->next_component++;
    return COLEX_OK;
}

colex_status colex_graph_components(colex_context *context, const colex_graph *graph,
                                    uint32_t *component)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    tarjan self = {.graph = graph, .low = component, .next_component = graph->states + 1};
    if (graph->states >= 2 * context->steps_per_thread)
        COLEX_TRY(take_pivots_component(context, &self));
    self.path = COLEX_SCRATCH(&scratch, dfs_frame, graph->states);
    self.waiting = COLEX_SCRATCH(&scratch, colex_state, graph->states);
    COLEX_TRY(colex_scratch_status(&scratch));
    for (colex_state state = 0; state < graph->states; state++)
        if (!component[state])
            COLEX_TRY(explore(context, &self, state));
    for (colex_state state = 0; state < graph->states; state++)
        if (component[state] != COLEX_NONE)
            component[state] -= graph->states + 1;
    return COLEX_OK;
}

/* ---- One cycle ---- */

/* `path` is the arcs followed from `root`. `place` has 0 for a new state, the length of the path
 * to it plus 1 for one on the path, and COLEX_NONE for one that leads to no cycle. */
static colex_status follow(colex_context *context, const colex_graph *graph, colex_state root,
                           uint32_t *place, colex_numbers *path)
{
    colex_state state = root;
    place[root] = 1;
    for (uint32_t arc = graph->first[root];;) {
        COLEX_TICK(context, 1);
        if (arc == graph->first[state + 1]) {
            place[state] = COLEX_NONE;
            if (!path->count)
                return COLEX_OK;
            arc = path->items[--path->count] + 1;
            state = path->count ? graph->arcs[path->items[path->count - 1]].target : root;
        } else if (place[graph->arcs[arc].target] == COLEX_NONE) {
            arc++;
        } else {
            COLEX_TRY(COLEX_PUSH(context, *path, arc));
            state = graph->arcs[arc].target;
            if (place[state])
                return COLEX_OK;
            place[state] = (uint32_t)path->count + 1;
            arc = graph->first[state];
        }
    }
}

colex_status colex_graph_find_cycle(colex_context *context, const colex_graph *graph,
                                    colex_numbers *cycle)
{
    cycle->count = 0;
    COLEX_FREED uint32_t *const place = COLEX_NEW(context, uint32_t, graph->states);
    if (!place)
        return COLEX_NO_MEMORY;
    for (colex_state root = 0; !cycle->count && root < graph->states; root++)
        if (!place[root])
            COLEX_TRY(follow(context, graph, root, place, cycle));
    if (cycle->count) {
        const size_t tail = place[graph->arcs[cycle->items[cycle->count - 1]].target] - 1;
        cycle->count -= tail;
        for (size_t at = 0; at < cycle->count; at++)
            cycle->items[at] = cycle->items[tail + at];
    }
    return COLEX_OK;
}

/* ---- Topological order ---- */

/* The path grows from the front of `sorted`, and the list from its back. */
colex_status colex_graph_sort(colex_context *context, const colex_graph *graph, colex_state start,
                              colex_state *sorted)
{
    /* By state: 0 until it is reached, and then 1 more than the arcs that were followed. */
    COLEX_FREED uint32_t *const followed = COLEX_NEW(context, uint32_t, graph->states);
    if (!followed)
        return COLEX_NO_MEMORY;
    colex_state unlisted = graph->states;
    sorted[0] = start;
    followed[start] = 1;
    for (size_t depth = 1; depth;) {
        COLEX_TICK(context, 1);
        const colex_state state = sorted[depth - 1];
        if (followed[state] > colex_degree(graph, state)) {
            sorted[--unlisted] = state;
            depth--;
            continue;
        }
        const colex_state target = colex_arcs_begin(graph, state)[followed[state] - 1].target;
        followed[state]++;
        if (!followed[target]) {
            followed[target] = 1;
            sorted[depth++] = target;
        }
    }
    assert(!unlisted);
    return COLEX_OK;
}
