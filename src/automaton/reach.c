#include "automaton/reach.h"

#include "base/threads.h"

/* The two searches are the two items of a parallel loop, so that each can have a thread. */
enum { FORWARD, BACKWARD };

typedef struct two_searches {
    const colex_graph *graph;
    uint8_t *forward;
    uint8_t *backward;
} two_searches;

/* Whether a state belongs in the queue is hard for the processor to predict. So these loops do not
 * branch on it: they always write the state past the queue's end, and move the end only if it
 * belongs. The queue has one spare item for that. */
static colex_status search_breadth_first(colex_context *context, const colex_graph *graph,
                                         uint8_t *flags)
{
    COLEX_FREED colex_state *const queue =
        COLEX_NEW(context, colex_state, (size_t)graph->states + 1);
    if (!queue)
        return COLEX_NO_MEMORY;
    size_t queued = 0;
    for (colex_state state = 0; state < graph->states; state++) {
        queue[queued] = state;
        queued += flags[state] == COLEX_SEEN ? 1 : 0;
    }
    /* Once every state is in the queue, no arc can add one. */
    for (size_t next = 0; next < queued && queued < graph->states; next++) {
        COLEX_TICK(context, colex_state_steps(graph, queue[next]));
        colex_prefetch_arcs(graph, queue + next, queued - next);
        COLEX_EACH_ARC (arc, graph, queue[next]) {
            const bool is_new = flags[arc->target] == COLEX_UNSEEN;
            queue[queued] = arc->target;
            queued += is_new ? 1 : 0;
            flags[arc->target] |= is_new ? COLEX_SEEN : 0;
        }
        COLEX_COSTLY_ASSERT(queued <= graph->states);
    }
    return COLEX_OK;
}

static colex_status search_backward(colex_context *context, const colex_graph *graph,
                                    uint8_t *flags)
{
    COLEX_SCOPED(colex_graph) reverse = {0};
    COLEX_TRY(colex_graph_reverse(context, graph, &reverse));
    return search_breadth_first(context, &reverse, flags);
}

static colex_status run_searches(colex_context *context, void *data, size_t begin, size_t end)
{
    const two_searches *const self = data;
    for (size_t search = begin; search < end; search++) {
        if (search == FORWARD)
            COLEX_TRY(search_breadth_first(context, self->graph, self->forward));
        else
            COLEX_TRY(search_backward(context, self->graph, self->backward));
    }
    return COLEX_OK;
}

colex_status colex_graph_reach(colex_context *context, const colex_graph *graph, uint8_t *forward,
                               uint8_t *backward)
{
    two_searches self = {.graph = graph};
    self.forward = forward;
    self.backward = backward;
    const size_t last_search = backward ? BACKWARD : FORWARD;
    return colex_in_parallel(context, run_searches, &self, last_search + 1,
                             colex_graph_size(graph));
}
