#include "formats/dot/read/cgraph/teardown.h"

#include <stdlib.h>

enum { EDGES_AT_ONCE = 1000, LARGE_BLOCK = 4096 };

static const double grace_seconds = 0.25; /* so that only large graphs are left over */

static Agraph_t *leftover;

/* glibc sets small freed blocks aside, and merges them all at the next large allocation. That takes
 * seconds unless it is provoked now and then. */
static colex_status tick(colex_context *context, size_t objects)
{
    if (!colex_poll_is_due(context, COLEX_STEPS_PER_OBJECT * objects))
        return COLEX_OK;
    void *volatile large = malloc(LARGE_BLOCK);
    free(large);
    return colex_poll(context);
}

static colex_status delete_nodes(colex_context *context, Agraph_t *graph)
{
    for (Agnode_t *node = agfstnode(graph); node; node = agfstnode(graph)) {
        int edges = agdegree(graph, node, true, true);
        for (; edges > EDGES_AT_ONCE && agfstedge(graph, node); edges--) {
            COLEX_TRY(tick(context, 1));
            (void)agdeledge(graph, agfstedge(graph, node));
        }
        COLEX_TRY(tick(context, 1 + (size_t)edges));
        (void)agdelnode(graph, node);
    }
    return COLEX_OK;
}

/* From the innermost subgraphs out, since deleting an object visits all that lie within. */
colex_status colex_cgraph_close_leftover(colex_context *context)
{
    while (leftover) {
        Agraph_t *innermost = leftover;
        while (agfstsubg(innermost))
            innermost = agfstsubg(innermost);

        COLEX_TRY(delete_nodes(context, innermost));
        if (innermost == leftover)
            leftover = NULL;
        (void)agclose(innermost);
    }
    return COLEX_OK;
}

colex_status colex_cgraph_close(colex_context *context, Agraph_t *graph)
{
    assert(!leftover);
    leftover = graph;
    colex_allow_grace(context, grace_seconds);
    const colex_status status = colex_cgraph_close_leftover(context);
    colex_allow_grace(context, 0);
    return status;
}
