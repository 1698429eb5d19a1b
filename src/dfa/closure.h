/* The closure of a subset under empty moves (its ε-closure), and the removal of empty moves. */
#pragma once

#include "dfa/subset.h"

/* The working memory for closures in one graph. */
typedef struct colex_closure_finder {
    colex_context *context;
    const colex_graph *graph;
    uint32_t *has_empty_move;  /* a bitset of states */
    colex_accumulator reached; /* empty between calls */
    colex_state *stack;        /* the reached states whose empty moves have yet to be followed */
    colex_chunk *buffer;       /* for the last closure */
    uint64_t work;             /* of all calls so far, in reads from memory */
} colex_closure_finder;

/* Takes its arrays from `scratch`, which the caller then tests. */
colex_closure_finder colex_closure_finder_make(colex_scratch *scratch, const colex_graph *graph);

/* Whether some member has an empty move. If none has, the subset is its own closure. */
static inline bool colex_subset_has_empty_move(const colex_closure_finder *finder,
                                               colex_subset subset)
{
    return colex_subset_intersects(subset, finder->has_empty_move);
}

/* Replaces `*subset` with its closure, which is valid until the next call. */
colex_status colex_close_subset(colex_closure_finder *finder, colex_subset *subset);

/* From a trimmed NFA, a trimmed one for the same language with no empty moves and no state names.
 * Each state gets the arcs of its whole closure, which can square the number of arcs. `*result` is
 * NULL if `nfa` has no empty move. */
colex_status colex_remove_empty_moves(colex_context *context, const colex_automaton *nfa,
                                      colex_automaton **result);
