/* Closure under empty moves, and automata without them. */
#pragma once

#include "dfa/subset.h"

typedef struct colex_closer {
    colex_context *context;
    const colex_graph *graph;
    uint32_t *movers; /* the row of the states that have an empty move */
    colex_accumulator reached;
    colex_state *stack;
    colex_chunk *room;
    uint64_t work; /* so far, in reads from memory */
} colex_closer;

/* Takes its arrays from `scratch`, which the caller then tests. */
colex_closer colex_closer_make(colex_scratch *scratch, const colex_graph *graph);

/* Adds all that empty moves reach. The result is valid until the next call. */
colex_status colex_close(colex_closer *closer, colex_subset *subset);

/* A nameless, trimmed NFA for the language of a trimmed one, in which each state has the arcs of
 * its closure. That can square their number. `*plain` is NULL where there is no empty move. */
colex_status colex_remove_empty_moves(colex_context *context, const colex_automaton *nfa,
                                      colex_automaton **plain);
