/* The successors of a subset on all symbols at once. This is the inner loop of the subset
 * construction, of learning and of the simulation. */
#pragma once

#include "dfa/preorder.h"

/* All zero needs no release. */
typedef struct colex_subset_successors {
    const colex_automaton *nfa;
    colex_preorder preorder; /* borrowed */
    uint64_t work;           /* of all calls so far, in reads from memory */

    /* The result of colex_subset_successors_find(): subsets[i] is the successor on symbols[i]. The
     * symbols ascend, and those with an empty successor are left out. */
    uint32_t count;
    colex_symbol *symbols;
    colex_subset *subsets;

    /* The rest is private; subset_successors.c says what cells and masks are. State s has the masks
     * from first_mask[s] up to but not including first_mask[s + 1]. */
    size_t *first_mask;
    COLEX_VECTOR(colex_chunk) masks;
    uint64_t *cell_keys;      /* by cell, colex_pack(symbol, index of the word); ascending */
    colex_accumulator cells;  /* empty between calls */
    colex_chunk *chunks;      /* of all of `subsets`, one after the other */
    colex_accumulator states; /* a set of states that is being built; empty between calls */
    colex_chunk *buffer;      /* for one subset */
    colex_scratch scratch;
} colex_subset_successors;

/* Prepares zeroed `successors` for an NFA. They need their release on failure too. The preorder may
 * be NULL. With one, the subsets that they give are saturated, and those that they get must be. */
colex_status colex_subset_successors_init(colex_context *context, const colex_automaton *nfa,
                                          const colex_preorder *preorder,
                                          colex_subset_successors *successors);
void colex_subset_successors_release(colex_subset_successors *successors);

/* The subset of the start states. It is valid until the next call with `successors`. */
colex_subset colex_start_subset(colex_subset_successors *successors);

/* Replaces `count`, `symbols` and `subsets` with the successors of a subset. Empty moves are not
 * followed. The subset must not be one that `successors` gave, unless it has been copied. */
colex_status colex_subset_successors_find(colex_subset_successors *successors, colex_subset subset);
