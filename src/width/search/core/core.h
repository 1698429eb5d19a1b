/* The *core* of a minimum DFA: the part in which a witness can lie, laid out for searching.
 *
 * A witness's states overlap one another and travel on cycles. So the core has only states that
 * overlap another, and only arcs within a strongly connected component. Symbols that then have the
 * same arcs become one symbol. The states are numbered in the order of their infima.
 *
 * A clique is a set of pairwise overlapping states. The maximal cliques are numbered from left to
 * right, and each state lies in consecutive ones. Those numbers take the place of ranks in the
 * core's intervals: two states overlap exactly when they share a maximal clique. */
#pragma once

#include "order/intervals.h"

typedef struct colex_core {
    colex_graph graph;
    colex_symbol symbols;
    /* The targets by state and symbol, with graph.states for no arc. NULL if arcs are few. */
    colex_state *table;

    /* The arcs again, by symbol. Those of symbol a begin at symbol_first[a] in `sources` and
     * `targets`, end at symbol_first[a + 1], and have ascending sources. */
    uint32_t *symbol_first;
    colex_state *sources;
    colex_state *targets;

    /* By state. It lies in the maximal cliques from `inf` up to but not including `sup`. */
    colex_interval *of;
    /* By state, the nearest earlier state with a larger supremum, plus 1; 0 if there is none. */
    colex_state *reaching_further;

    uint32_t *component;        /* by state, its strongly connected component; numbers have gaps */
    uint32_t largest_component; /* in states */
    colex_state *representatives; /* of each component, the state that overlaps the fewest */
    uint32_t component_count;

    uint32_t *clique_sizes; /* by maximal clique */
    uint32_t clique_count;
    uint32_t largest_clique; /* in states. It bounds the width, unless the core is empty. */

    colex_state *dfa_state;   /* by state of the core, its number in the DFA */
    colex_symbol *dfa_symbol; /* by symbol of the core, the least one that it stands for */
    colex_scratch memory;     /* owns all of the arrays */
} colex_core;

/* Fills a zeroed core from a deterministic graph and its states' intervals, in O(m log n). On
 * failure the core still needs its release. */
colex_status colex_core_build(colex_context *context, const colex_graph *graph,
                              colex_symbol symbols, const colex_interval *of, colex_core *core);
void colex_core_release(colex_core *core);

/* The target of a state's arc on a symbol, or graph.states if it has none. */
static inline colex_state colex_core_step(const colex_core *core, colex_state state,
                                          colex_symbol symbol)
{
    if (core->table)
        return core->table[(size_t)state * core->symbols + symbol];
    const colex_state target = colex_graph_step(&core->graph, state, symbol);
    return COLEX_MIN(target, core->graph.states);
}

/* The last step of colex_core_build(). It turns `of` from ranks into numbers of maximal cliques,
 * and fills in `reaching_further`, the cliques, and the components' sizes and representatives. */
colex_status colex_core_find_overlaps(colex_core *core);

/* Writes the states that lie in one of the maximal cliques of `interval`, in descending order, and
 * returns how many they are. */
uint32_t colex_core_overlapping(const colex_core *core, colex_interval interval,
                                colex_state *states);

/* Makes the core smaller, and keeps every witness of more than `threshold` states. It drops the
 * symbols that lead to no more states than that, and whatever is then on no cycle. After a failure
 * the core is still valid. */
colex_status colex_core_tighten(colex_context *context, colex_core *core, uint32_t threshold);
