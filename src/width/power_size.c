/* The size of B, without building it. Its states are counted by one sweep over all intervals, and
 * its transitions by one sweep for each symbol, over the states that have an arc on it. */
#include "order/cliques.h"

#include <math.h>

/* A rough estimate of the memory that building B takes for each of its states. A member is stored
 * twice in four bytes, the second time in a dictionary that grows. The rest is for the state's
 * entry in the dictionary and for a few arcs. */
enum { BYTES_PER_STATE = 64, BYTES_PER_MEMBER = 10 };

/* A double has 15 reliable decimal digits, so a count from here on is shown as an estimate. */
#define LEAST_INEXACT_COUNT 1e15

/* Refuses a B of so many states, with their number in the message, if the limits cannot hold it. */
static colex_status check_limits(colex_context *context, uint32_t p, double states)
{
    const double bytes = states * (BYTES_PER_STATE + BYTES_PER_MEMBER * (double)p);
    const char *limit = NULL;
    const colex_status status = colex_foresee_limit(context, states, bytes, &limit);
    if (status == COLEX_OK)
        return COLEX_OK;
    char count[32] = "over 10^308"; /* the largest double */
    if (states < LEAST_INEXACT_COUNT)
        snprintf(count, sizeof count, "%.0f", states);
    else if (isfinite(states))
        snprintf(count, sizeof count, "about %.3g", states);
    return colex_fail(context, status,
                      "B has %s states for p = %u, more than {phrase %s} allows; {option "
                      "width_below=%u} answers without building B",
                      count, p, limit, p);
}

/* Sorts the DFA's arcs by symbol, by counting. A colex_graph holds the outcome, with the roles of
 * source and symbol exchanged: its states are the symbols, and an arc's `symbol` is its source. */
static colex_status group_by_symbol(colex_context *context, const colex_automaton *dfa,
                                    colex_graph *by_symbol)
{
    const colex_graph *const graph = &dfa->graph;
    const uint32_t arcs = colex_graph_size(graph);
    COLEX_TRY(colex_graph_allocate(context, by_symbol, dfa->alphabet.count, arcs));
    for (uint32_t at = 0; at < arcs; at++)
        by_symbol->first[graph->arcs[at].symbol]++;
    colex_graph_counts_to_ends(by_symbol);
    for (colex_state source = 0; source < graph->states; source++) {
        COLEX_TICK(context, colex_state_steps(graph, source));
        COLEX_EACH_ARC (arc, graph, source) {
            by_symbol->first[arc->symbol]--;
            const uint32_t at = by_symbol->first[arc->symbol];
            by_symbol->arcs[at] = (colex_arc){.symbol = source, .target = arc->target};
        }
    }
    return COLEX_OK;
}

/* A clique has an arc on a symbol if all its members have one, and no two have the same target. An
 * arc on a range counts as one transition for each character. */
static colex_status count_transitions(colex_context *context, colex_cliques *cliques,
                                      const colex_automaton *dfa, uint32_t p, uint64_t *transitions)
{
    const colex_state states = dfa->graph.states;
    COLEX_SCOPED(colex_graph) by_symbol = {0};
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    colex_state *const sources = COLEX_SCRATCH(&scratch, colex_state, states);
    colex_state *const target = COLEX_SCRATCH(&scratch, colex_state, states);
    uint32_t *const open_by_target = COLEX_SCRATCH(&scratch, uint32_t, states);
    uint64_t *const ways = COLEX_SCRATCH(&scratch, uint64_t, COLEX_MIN(p, states));
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(group_by_symbol(context, dfa, &by_symbol));

    for (colex_symbol symbol = 0; symbol < dfa->alphabet.count; symbol++) {
        uint32_t source_count = 0;
        COLEX_EACH_ARC (arc, &by_symbol, symbol) {
            const colex_state source = arc->symbol;
            sources[source_count] = source;
            source_count++;
            target[source] = arc->target;
        }
        uint64_t arcs = 0;
        COLEX_TRY(colex_cliques_begin(cliques, sources, source_count, p));
        COLEX_TRY(colex_cliques_total_injective(cliques, target, open_by_target, ways, &arcs));
        *transitions += arcs * colex_symbol_size(&dfa->alphabet, symbol);
    }
    return COLEX_OK;
}

colex_status colex_power_size(colex_context *context, const colex_automaton *dfa,
                              const colex_intervals *intervals, uint32_t p, size_t *states,
                              uint64_t *transitions)
{
    COLEX_PUBLIC_CALL(context);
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
    double clique_count = 0;
    COLEX_TRY(colex_cliques_begin(&cliques, NULL, intervals->states, p));
    COLEX_TRY(colex_cliques_total(&cliques, &clique_count));
    COLEX_TRY(check_limits(context, p, clique_count));
    *states = (size_t)clique_count; /* within the limits it is small enough to be exact */
    if (!transitions)
        return COLEX_OK;
    return count_transitions(context, &cliques, dfa, p, transitions);
}
