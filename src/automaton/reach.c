#include "automaton/reach.h"

#include "base/threads.h"

typedef struct two_searches {
    const colex_graph *graph;
    uint8_t *flags[2]; /* forward and backward */
} two_searches;

static colex_status spread(colex_context *context, const colex_graph *graph, uint8_t *flags)
{
    COLEX_FREED colex_state *const queue =
        COLEX_NEW(context, colex_state, (size_t)graph->states + 1);
    if (!queue)
        return COLEX_NO_MEMORY;
    size_t count = 0;
    for (colex_state state = 0; state < graph->states; state++) {
        queue[count] = state; /* counted only if it belongs there, so that nothing branches */
        count += flags[state] == COLEX_SEEN;
    }
    for (size_t next = 0; next < count && count < graph->states; next++) {
        COLEX_TICK(context, colex_state_steps(graph, queue[next]));
        colex_prefetch_arcs(graph, queue + next, count - next);
        COLEX_EACH_ARC (arc, graph, queue[next]) {
            const bool fresh = flags[arc->target] == COLEX_UNSEEN;
            queue[count] = arc->target;
            count += fresh;
            flags[arc->target] |= fresh ? COLEX_SEEN : 0;
        }
    }
    return COLEX_OK;
}

static colex_status search(colex_context *context, void *data, size_t begin, size_t end)
{
    const two_searches *const self = data;
    if (begin == 0)
        COLEX_TRY(spread(context, self->graph, self->flags[0]));
    if (end < 2)
        return COLEX_OK;
    COLEX_SCOPED(colex_graph) reverse = {0};
    COLEX_TRY(colex_graph_reverse(context, self->graph, &reverse));
    return spread(context, &reverse, self->flags[1]);
}

colex_status colex_graph_reach(colex_context *context, const colex_graph *graph, uint8_t *forward,
                               uint8_t *backward)
{
    two_searches self = {.graph = graph};
    self.flags[0] = forward;
    self.flags[1] = backward;
    return colex_in_parallel(context, search, &self, backward ? 2 : 1, colex_graph_size(graph));
}
