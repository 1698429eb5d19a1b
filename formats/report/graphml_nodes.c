#include "formats/report/graphml_nodes.h"

#include "base/sort.h"

enum { MOST_EDGES = 100000000 }; /* some 7 GB of GraphML */

/* An arc, with the key that sorts the nodes which it enters. Arcs with one key share nodes. */
typedef struct entrance {
    uint32_t chain; /* of the target */
    colex_rank inf; /* of the target, which no other state of its chain has */
    colex_symbol symbol;
    uint32_t arc;
} entrance;

static int compare_entrances(const void *left, const void *right)
{
    const entrance *const a = left;
    const entrance *const b = right;
    if (a->chain != b->chain)
        return a->chain < b->chain ? -1 : 1;
    if (a->inf != b->inf)
        return a->inf < b->inf ? -1 : 1;
    if (a->symbol != b->symbol)
        return a->symbol < b->symbol ? -1 : 1;
    return 0;
}

static colex_status add_nodes(colex_context *context, colex_state state, uint32_t count,
                              colex_graphml_nodes *nodes)
{
    COLEX_TRY(colex_check_states(context, nodes->states.count + count));
    for (uint32_t i = 0; i < count; i++)
        COLEX_TRY(COLEX_PUSH(context, nodes->states, state));
    return COLEX_OK;
}

static colex_status number_nodes(colex_context *context, const colex_automaton *dfa,
                                 const entrance *entrances, colex_graphml_nodes *nodes)
{
    COLEX_TRY(add_nodes(context, dfa->start, 1, nodes));
    for (uint32_t i = 0; i < colex_graph_size(&dfa->graph); i++) {
        const colex_arc arc = dfa->graph.arcs[entrances[i].arc];
        const uint32_t size = colex_symbol_size(&dfa->alphabet, arc.symbol);
        if (!i || compare_entrances(&entrances[i - 1], &entrances[i]) != 0)
            COLEX_TRY(add_nodes(context, arc.target, size, nodes));
        nodes->entered[entrances[i].arc] = (uint32_t)nodes->states.count - size;
    }
    return COLEX_OK;
}

static colex_status check_edges(colex_context *context, const colex_automaton *dfa,
                                const colex_graphml_nodes *nodes)
{
    uint64_t edges = 0;
    for (size_t node = 0; node < nodes->states.count && edges <= MOST_EDGES; node++)
        COLEX_EACH_ARC (arc, &dfa->graph, nodes->states.items[node])
            edges += colex_symbol_size(&dfa->alphabet, arc->symbol);
    if (edges <= MOST_EDGES)
        return COLEX_OK;
    return colex_fail(context, COLEX_LIMIT,
                      "with its ranges spelled out, the GraphML would have more than %d edges; use "
                      "a smaller alphabet, or {option output_format=xml}",
                      MOST_EDGES);
}

colex_status colex_graphml_nodes_fill(colex_context *context, const colex_automaton *dfa,
                                      const colex_intervals *intervals, colex_graphml_nodes *nodes)
{
    const uint32_t arcs = colex_graph_size(&dfa->graph);
    nodes->entered = COLEX_NEW(context, uint32_t, arcs);
    if (!nodes->entered)
        return COLEX_NO_MEMORY;
    COLEX_FREED entrance *const entrances = COLEX_NEW(context, entrance, arcs);
    if (!entrances)
        return COLEX_NO_MEMORY;
    for (uint32_t at = 0; at < arcs; at++) {
        const colex_arc arc = dfa->graph.arcs[at];
        entrances[at] = (entrance){.chain = intervals->chain[arc.target],
                                   .inf = intervals->of[arc.target].inf,
                                   .symbol = arc.symbol,
                                   .arc = at};
    }
    COLEX_TRY(colex_sort_records(context, entrances, arcs, sizeof *entrances, compare_entrances));
    COLEX_TRY(number_nodes(context, dfa, entrances, nodes));
    return check_edges(context, dfa, nodes);
}

void colex_graphml_nodes_release(colex_graphml_nodes *nodes)
{
    colex_free(nodes->states.items);
    colex_free(nodes->entered);
}
