/* The size of B, without building it. */
#include "order/cliques.h"
#include "width/power.h"

#include <math.h>

enum { BYTES_PER_SET = 64, BYTES_PER_MEMBER = 10 };

static colex_status check_size(colex_context *context, uint32_t p, double sets)
{
    const double bytes = sets * (BYTES_PER_SET + BYTES_PER_MEMBER * (double)p);
    const char *limit = NULL;
    const colex_status status = colex_foresee_limit(context, sets, bytes, &limit);
    if (status == COLEX_OK)
        return COLEX_OK;
    char count[32] = "over 10^308";
    if (isfinite(sets))
        snprintf(count, sizeof count, sets < 1e15 ? "%.0f" : "about %.3g", sets);
    return colex_fail(context, status,
                      "B has %s states for p = %u, more than %s allows; colex_width_below() with "
                      "p=%u answers without building B",
                      count, p, limit, p);
}

/* The graph whose states are the symbols. Its arcs have the DFA's source in place of a symbol. */
static colex_status group_by_symbol(colex_context *context, const colex_automaton *dfa,
                                    colex_graph *groups)
{
    const colex_graph *const graph = &dfa->graph;
    COLEX_TRY(colex_graph_allocate(context, groups, dfa->alphabet.count, colex_graph_size(graph)));
    for (uint32_t arc = 0; arc < colex_graph_size(graph); arc++)
        groups->first[graph->arcs[arc].symbol]++;
    colex_graph_counts_to_ends(groups);
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        COLEX_EACH_ARC (arc, graph, state)
            groups->arcs[--groups->first[arc->symbol]] = (colex_arc){state, arc->target};
    }
    return COLEX_OK;
}

/* A set has a transition on a symbol if all its states have one, and no two the same target. */
static colex_status count_transitions(colex_cliques *cliques, const colex_automaton *dfa,
                                      uint32_t p, uint64_t *transitions)
{
    COLEX_SCOPED(colex_graph) groups = {0};
    COLEX_SCOPED(colex_scratch) scratch = {.context = cliques->context};
    colex_state *const sources = COLEX_SCRATCH(&scratch, colex_state, dfa->graph.states);
    colex_state *const image = COLEX_SCRATCH(&scratch, colex_state, dfa->graph.states);
    uint32_t *const open_images = COLEX_SCRATCH(&scratch, uint32_t, dfa->graph.states);
    uint64_t *const ways = COLEX_SCRATCH(&scratch, uint64_t, COLEX_MIN(p, dfa->graph.states));
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(group_by_symbol(cliques->context, dfa, &groups));
    for (colex_symbol symbol = 0; symbol < dfa->alphabet.count; symbol++) {
        uint32_t count = 0;
        COLEX_EACH_ARC (arc, &groups, symbol) {
            sources[count++] = arc->symbol;
            image[arc->symbol] = arc->target;
        }
        uint64_t sets = 0;
        COLEX_TRY(colex_cliques_begin(cliques, sources, count, p));
        COLEX_TRY(colex_cliques_total_injective(cliques, image, open_images, ways, &sets));
        *transitions += sets * colex_symbol_size(&dfa->alphabet, symbol);
    }
    return COLEX_OK;
}

colex_status colex_power_size(colex_context *context, const colex_automaton *dfa,
                              const colex_intervals *intervals, uint32_t p, size_t *states,
                              uint64_t *transitions)
{
    *states = 0;
    if (transitions)
        *transitions = 0;
    if (p < 2)
        return colex_fail(context, COLEX_INVALID, "p must be at least 2");
    if (intervals->states != dfa->graph.states)
        return colex_fail(context, COLEX_INVALID, "these intervals are not those of the DFA");
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    colex_cliques cliques = colex_cliques_make(&scratch, intervals->of, intervals->states);
    COLEX_TRY(colex_scratch_status(&scratch));
    double sets = 0;
    COLEX_TRY(colex_cliques_begin(&cliques, NULL, intervals->states, p));
    COLEX_TRY(colex_cliques_total(&cliques, &sets));
    COLEX_TRY(check_size(context, p, sets));
    *states = (size_t)sets;
    return transitions ? count_transitions(&cliques, dfa, p, transitions) : COLEX_OK;
}
