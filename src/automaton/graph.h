/* Labelled transitions in flat arrays, grouped by the state that they leave. */
#pragma once

#include "automaton/alphabet.h"

/* State s has arcs[first[s]] up to but not including arcs[first[s + 1]], without repeats, sorted
 * by symbol and then by target. */
typedef struct colex_graph {
    colex_state states;
    uint32_t *first;
    colex_arc *arcs;
} colex_graph;

/* COLEX_LIMIT if a graph may not have this many arcs. */
colex_status colex_check_arcs(colex_context *context, size_t arcs);

/* Zeroed room for a graph. On failure it still needs its release. */
colex_status colex_graph_allocate(colex_context *context, colex_graph *graph, colex_state states,
                                  size_t arcs);
void colex_graph_release(colex_graph *graph);

/* The prefix sums of a counting sort: `first` comes with each state's count of arcs, and gets where
 * they end. Placing each arc at `--first[state]` then leaves where they begin. */
void colex_graph_counts_to_ends(colex_graph *graph);

/* Sorts `*count` numbers, each a symbol above a target, and writes them without repeats as one
 * state's arcs. `*count` becomes how many those are. */
colex_status colex_arcs_from_packed(colex_context *context, uint64_t *packed, size_t *count,
                                    colex_arc *arcs);

/* The graph with every arc turned round. Its arcs are sorted by target alone. */
colex_status colex_graph_reverse(colex_context *context, const colex_graph *graph,
                                 colex_graph *reverse);

/* A state's arcs, as colex.h gives them out. */
const colex_arc *colex_graph_arcs(const colex_graph *graph, colex_state state, size_t *count);

/* The arcs, with one for each character of a run. */
uint64_t colex_graph_transitions(const colex_graph *graph, const colex_alphabet *alphabet);

bool colex_graph_has_empty_move(const colex_graph *graph);

/* A state's first arc on this symbol or a greater one, or else the end of its arcs. */
const colex_arc *colex_arcs_from(const colex_graph *graph, colex_state state, colex_symbol symbol);

/* The index of a deterministic graph's arc from a state on a symbol, or COLEX_NONE. */
uint32_t colex_graph_find_arc(const colex_graph *graph, colex_state state, colex_symbol symbol);

/* Where a deterministic graph goes on a symbol or a word, or COLEX_NONE. */
colex_state colex_graph_step(const colex_graph *graph, colex_state state, colex_symbol symbol);
colex_state colex_graph_walk(const colex_graph *graph, colex_state state, const colex_symbol *word,
                             size_t length);

static inline uint32_t colex_graph_size(const colex_graph *graph)
{
    return graph->first[graph->states];
}

static inline const colex_arc *colex_arcs_begin(const colex_graph *graph, colex_state state)
{
    return graph->arcs + graph->first[state];
}

static inline const colex_arc *colex_arcs_end(const colex_graph *graph, colex_state state)
{
    return graph->arcs + graph->first[state + 1];
}

static inline uint32_t colex_degree(const colex_graph *graph, colex_state state)
{
    return graph->first[state + 1] - graph->first[state];
}

static inline bool colex_has_empty_move(const colex_graph *graph, colex_state state)
{
    return colex_degree(graph, state) &&
           colex_arcs_end(graph, state)[-1].symbol == COLEX_EMPTY_MOVE;
}

/* For a loop over all arcs in their order, which reads an array of items of `size` by target. */
COLEX_PREFETCHER colex_prefetch_later_target(const colex_graph *graph, const colex_arc *arc,
                                             const void *by_target, size_t size)
{
    if (graph->arcs + colex_graph_size(graph) - arc > 2 * (ptrdiff_t)COLEX_LOOK_AHEAD)
        __builtin_prefetch((const char *)by_target + size * arc[2 * COLEX_LOOK_AHEAD].target);
}

/* For a loop over the arcs of listed states, at the first of the `left` that are still to come. */
COLEX_PREFETCHER colex_prefetch_arcs(const colex_graph *graph, const colex_state *states,
                                     size_t left)
{
    if (left <= 2 * (size_t)COLEX_LOOK_AHEAD)
        return;
    __builtin_prefetch(&graph->first[states[2 * COLEX_LOOK_AHEAD]]);
    __builtin_prefetch(colex_arcs_begin(graph, states[COLEX_LOOK_AHEAD]));
}

/* The same where the loop also reads an array by the arcs' targets. */
COLEX_PREFETCHER colex_prefetch_targets(const colex_graph *graph, const colex_state *states,
                                        size_t left, const uint32_t *by_target)
{
    colex_prefetch_arcs(graph, states, left);
    if (left <= COLEX_LOOK_AHEAD || !colex_degree(graph, states[COLEX_LOOK_AHEAD / 2]))
        return;
    __builtin_prefetch(&by_target[colex_arcs_begin(graph, states[COLEX_LOOK_AHEAD / 2])->target]);
    __builtin_prefetch(&by_target[colex_arcs_end(graph, states[COLEX_LOOK_AHEAD / 2])[-1].target]);
}

/* The steps that it takes to look at a state and its arcs, for COLEX_TICK(). */
static inline size_t colex_state_steps(const colex_graph *graph, colex_state state)
{
    return (size_t)1 + colex_degree(graph, state);
}

/* Declares `arc`, and points it at each arc that leaves `state`. */
/* clang-format off */
#define COLEX_EACH_ARC(arc, graph, state)                               \
    for (const colex_arc *(arc) = colex_arcs_begin(graph, state),       \
                         *const arc##_end = colex_arcs_end(graph, state); \
         (arc) != arc##_end; (arc)++)
/* clang-format on */
