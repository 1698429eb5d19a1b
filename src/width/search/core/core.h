/* The part of a minimum DFA in which a witness can lie, laid out for searching.
 *
 * A witness's states overlap one another and travel on cycles. So the core has only states that
 * overlap another, and only arcs within a strongly connected component. Symbols that then act
 * alike are one symbol. States are numbered by their infima. A *peak* is a maximal overlapping set,
 * and peaks are numbered from left to right. */
#pragma once

#include "order/intervals.h"

typedef struct colex_core {
    colex_graph graph;
    colex_symbol symbols;
    colex_state *table;     /* by state and symbol, with graph.states for no arc; NULL if sparse */
    uint32_t *column_first; /* by symbol, into the next two */
    colex_state *sources;   /* ascending within a symbol */
    colex_state *targets;
    colex_interval *of; /* by state: it is in the peaks from `inf` up to but not including `sup` */
    colex_state *reaching_further; /* the nearest earlier state with a larger supremum, plus 1 */
    uint32_t *component;           /* by state, its strongly connected one */
    uint32_t largest_component;    /* in states */
    colex_state *anchors;          /* of each component, the state that overlaps the fewest */
    uint32_t anchor_count;
    uint32_t *peak_sizes;
    uint32_t peak_count;
    uint32_t highest_peak;  /* an upper bound on the width, if it is not 0 */
    colex_state *dfa_state; /* these two give the DFA's numbers for the core's */
    colex_symbol *dfa_symbol;
    colex_scratch memory;
} colex_core;

/* Fills a zeroed core from a deterministic graph and its states' intervals, in O(m log n). On
 * failure it still needs its release. */
colex_status colex_core_build(colex_context *context, const colex_graph *graph,
                              colex_symbol symbols, const colex_interval *of, colex_core *core);
void colex_core_release(colex_core *core);

/* Where an arc leads, or graph.states. */
static inline colex_state colex_core_step(const colex_core *core, colex_state state,
                                          colex_symbol symbol)
{
    if (core->table)
        return core->table[(size_t)state * core->symbols + symbol];
    const colex_state target = colex_graph_step(&core->graph, state, symbol);
    return COLEX_MIN(target, core->graph.states);
}

/* The last step of colex_core_build(): turns `of` from ranks into peaks, and fills in the fields
 * from `reaching_further` to `highest_peak`, but for `component`. */
colex_status colex_core_find_overlaps(colex_core *core);

/* Writes the states that overlap `interval`, descending, and returns how many they are. */
uint32_t colex_core_overlapping(const colex_core *core, colex_interval interval,
                                colex_state *states);

/* Drops the symbols that lead to no more than `floor` states, and whatever is then on no cycle. A
 * counter that a separator resets vanishes in this way, where a search would take quadratic time.
 * After a failure the core is still valid. */
colex_status colex_core_tighten(colex_context *context, colex_core *core, uint32_t floor);
