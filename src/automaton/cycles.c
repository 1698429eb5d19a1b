#include "automaton/cycles.h"

#include "automaton/reach.h"

/* ---- Strongly connected components ----
 *
 * This is Tarjan's algorithm with a single array by state, as Pearce has it. With n states, an item
 * of that array goes through three stages:
 *
 *     0               the search has not reached the state
 *     1 to n          the least preorder number that the state is known to reach, among the states
 *                     that have no component yet
 *     n + 1 and up    the state's component, plus n + 1
 *
 * A state that has its component, or that is excluded with COLEX_NONE, thus holds more than any
 * preorder number. Taking a minimum ignores it, with no test for whether it is on the stack. */

enum { UNREACHED = 0 };

/* A state on the path of the depth-first search. */
typedef struct path_entry {
    colex_state state;
    uint32_t next_arc;
    uint32_t preorder; /* from 1 */
} path_entry;

typedef struct tarjan {
    const colex_graph *graph;
    uint32_t *low; /* the array described above */
    path_entry *path;
    size_t depth;
    colex_state *waiting; /* a stack of the states that were left, but have no component yet */
    size_t waiting_count;
    uint32_t reached;        /* how many states have a preorder number */
    uint32_t next_component; /* plus n + 1 */
} tarjan;

static void enter_state(tarjan *self, colex_state state)
{
    COLEX_COSTLY_ASSERT(self->low[state] == UNREACHED && self->depth < self->graph->states);
    self->reached++;
    self->low[state] = self->reached;
    self->path[self->depth] = (path_entry){
        .state = state, .next_arc = self->graph->first[state], .preorder = self->reached};
    self->depth++;
}

/* A state that reaches no earlier one is the first of its component. The others of that component
 * are the waiting states that reach nothing before it, and they lie on top of the stack. */
static void leave_state(tarjan *self)
{
    assert(self->depth > 0);
    self->depth--;
    const path_entry left = self->path[self->depth];
    self->waiting[self->waiting_count] = left.state;
    self->waiting_count++;
    const bool reaches_earlier_state = self->low[left.state] < left.preorder;
    if (reaches_earlier_state)
        return;
    while (self->waiting_count > 0) {
        const colex_state top = self->waiting[self->waiting_count - 1];
        if (self->low[top] < left.preorder)
            break;
        self->low[top] = self->next_component;
        self->waiting_count--;
    }
    self->next_component++;
}

/* An arc to a new state is looked at twice: once to enter that state, and again after leaving it,
 * to take over its minimum. */
static colex_status find_components_from(colex_context *context, tarjan *self, colex_state root)
{
    enter_state(self, root);
    while (self->depth > 0) {
        COLEX_TICK(context, 1);
        path_entry *const top = &self->path[self->depth - 1];
        if (top->next_arc == self->graph->first[top->state + 1]) {
            leave_state(self);
            continue;
        }
        const colex_state target = self->graph->arcs[top->next_arc].target;
        if (self->low[target] == UNREACHED) {
            enter_state(self, target);
        } else {
            self->low[top->state] = COLEX_MIN(self->low[top->state], self->low[target]);
            top->next_arc++;
        }
    }
    assert(self->waiting_count == 0);
    return COLEX_OK;
}

/* A depth-first search waits for each of its reads from memory, where a breadth-first one can
 * prefetch. So on a large graph one component is found first, as the states that a pivot both
 * reaches and is reached from. If one component has most of the states, it is likely to be this. */
static colex_status find_component_of_pivot(colex_context *context, tarjan *self)
{
    const colex_state states = self->graph->states;
    colex_state pivot = states / 2;
    while (pivot < states && self->low[pivot] != UNREACHED)
        pivot++;
    if (pivot == states)
        return COLEX_OK;

    COLEX_FREED uint8_t *const flags = COLEX_NEW(context, uint8_t, 2 * (size_t)states);
    if (!flags)
        return COLEX_NO_MEMORY;
    uint8_t *const forward = flags;
    uint8_t *const backward = flags + states;
    for (colex_state state = 0; state < states; state++)
        forward[state] = self->low[state] == UNREACHED ? COLEX_UNSEEN : COLEX_BARRED;
    forward[pivot] = COLEX_SEEN;
    memcpy(backward, forward, states);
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
    const uint32_t first_component = graph->states + 1;
    tarjan self = {.graph = graph, .low = component, .next_component = first_component};
    /* The two searches from a pivot can have a thread each. */
    const bool is_large = graph->states >= 2 * context->steps_per_thread;
    if (is_large)
        COLEX_TRY(find_component_of_pivot(context, &self));

    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    self.path = COLEX_SCRATCH(&scratch, path_entry, graph->states);
    self.waiting = COLEX_SCRATCH(&scratch, colex_state, graph->states);
    COLEX_TRY(colex_scratch_status(&scratch));
    for (colex_state state = 0; state < graph->states; state++)
        if (component[state] == UNREACHED)
            COLEX_TRY(find_components_from(context, &self, state));

    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_COSTLY_ASSERT(component[state] >= first_component);
        if (component[state] != COLEX_NONE)
            component[state] -= first_component;
    }
    return COLEX_OK;
}

/* ---- One cycle ----
 *
 * A depth-first search keeps its path as a list of arcs, and stops when an arc leads back into that
 * path. An array `depth` has, by state, UNREACHED; or for a state on the path its depth, from 1 at
 * the root; or LEADS_TO_NO_CYCLE once the search has left it. */

#define LEADS_TO_NO_CYCLE COLEX_NONE

static colex_state end_of_path(const colex_graph *graph, colex_state root,
                               const colex_numbers *path)
{
    if (!path->count)
        return root;
    return graph->arcs[path->items[path->count - 1]].target;
}

/* Leaves the path empty if the root leads to no cycle. Otherwise its last arc closes a cycle. */
static colex_status find_path_into_cycle(colex_context *context, const colex_graph *graph,
                                         colex_state root, uint32_t *depth, colex_numbers *path)
{
    assert(!path->count);
    colex_state state = root;
    uint32_t arc = graph->first[root]; /* the next one of `state` to try */
    depth[root] = 1;
    for (;;) {
        COLEX_TICK(context, 1);
        if (arc == graph->first[state + 1]) {
            depth[state] = LEADS_TO_NO_CYCLE;
            if (!path->count)
                return COLEX_OK;
            path->count--;
            arc = path->items[path->count] + 1;
            state = end_of_path(graph, root, path);
            continue;
        }
        const colex_state target = graph->arcs[arc].target;
        if (depth[target] == LEADS_TO_NO_CYCLE) {
            arc++;
            continue;
        }
        COLEX_TRY(COLEX_PUSH(context, *path, arc));
        const bool is_on_path = depth[target] != UNREACHED;
        if (is_on_path)
            return COLEX_OK;
        depth[target] = (uint32_t)path->count + 1;
        state = target;
        arc = graph->first[target];
    }
}

/* Drops the arcs that only lead from the root to the cycle. */
static void cut_path_to_cycle(const colex_graph *graph, colex_state root, const uint32_t *depth,
                              colex_numbers *path)
{
    const colex_state repeated = end_of_path(graph, root, path);
    const size_t arcs_before = depth[repeated] - 1;
    assert(arcs_before < path->count);
    path->count -= arcs_before;
    memmove(path->items, path->items + arcs_before, path->count * sizeof *path->items);
    assert(graph->first[repeated] <= path->items[0] && path->items[0] < graph->first[repeated + 1]);
}

colex_status colex_graph_find_cycle(colex_context *context, const colex_graph *graph,
                                    colex_numbers *cycle)
{
    cycle->count = 0;
    COLEX_FREED uint32_t *const depth = COLEX_NEW(context, uint32_t, graph->states);
    if (!depth)
        return COLEX_NO_MEMORY;
    for (colex_state root = 0; root < graph->states; root++) {
        if (depth[root] != UNREACHED)
            continue;
        COLEX_TRY(find_path_into_cycle(context, graph, root, depth, cycle));
        if (cycle->count) {
            cut_path_to_cycle(graph, root, depth, cycle);
            break;
        }
    }
    return COLEX_OK;
}

/* ---- Reverse postorder ---- */

/* The search keeps its path at the front of `sorted`, while the list grows from the back. The two
 * never meet, since no state is both on the path and listed. */
colex_status colex_graph_sort(colex_context *context, const colex_graph *graph, colex_state start,
                              colex_state *sorted)
{
    /* By state: UNREACHED, or the number, from 1, of the next of its arcs to follow. */
    COLEX_FREED uint32_t *const next_arc = COLEX_NEW(context, uint32_t, graph->states);
    if (!next_arc)
        return COLEX_NO_MEMORY;
    size_t list_begin = graph->states;
    sorted[0] = start;
    next_arc[start] = 1;
    size_t depth = 1;
    while (depth > 0) {
        COLEX_TICK(context, 1);
        COLEX_COSTLY_ASSERT(depth <= list_begin);
        const colex_state state = sorted[depth - 1];
        if (next_arc[state] > colex_degree(graph, state)) {
            depth--;
            list_begin--;
            sorted[list_begin] = state;
            continue;
        }
        const colex_state target = colex_arcs_begin(graph, state)[next_arc[state] - 1].target;
        next_arc[state]++;
        if (next_arc[target] == UNREACHED) {
            next_arc[target] = 1;
            sorted[depth] = target;
            depth++;
        }
    }
    assert(list_begin == 0); /* since the start reaches every state */
    return COLEX_OK;
}
