/* The subset construction, which can be paused after a given amount of work. It numbers the states
 * breadth first from the start, in the alphabet's order, and leaves out the empty subset. */
#pragma once

#include "automaton/growing_graph.h"
#include "dfa/closure.h"
#include "dfa/subset_successors.h"
#include "dfa/subset_table.h"

/* All zero needs no release. */
typedef struct colex_subset_construction {
    colex_context *context;
    colex_subset_successors successors;
    colex_closure_finder closures;
    bool nfa_has_empty_move;
    colex_subset_table subsets; /* all that have been found; each one's number is its DFA state */
    /* A kernel is a successor as it is before its closure. Those in which some member has an empty
     * move are remembered, so that the closure of each is computed only once. */
    colex_subset_table kernels;
    colex_numbers state_of_kernel;
    colex_growing_graph dfa; /* the states that have been expanded */
    uint32_t *accepting;     /* a bitset of the NFA's states */
    colex_state *targets;    /* the DFA's state for each of `successors.subsets` */
    colex_chunk *buffer;     /* for one subset */
    colex_scratch scratch;
} colex_subset_construction;

/* Prepares a zeroed construction, which needs its release on failure too. The preorder may be NULL.
 * With one, the NFA must have no empty moves, and the DFA's states are the saturated subsets. */
colex_status colex_subset_construction_init(colex_context *context, const colex_automaton *nfa,
                                            const colex_preorder *preorder,
                                            colex_subset_construction *self);
void colex_subset_construction_release(colex_subset_construction *self);

/* Goes on until the construction is done, or until its work since it was prepared has reached
 * `budget`, in reads from memory. Either way the status is COLEX_OK. */
colex_status colex_subset_construction_run(colex_subset_construction *self, uint64_t budget);

/* Whether every subset that has been found has been expanded. */
static inline bool colex_subset_construction_is_done(const colex_subset_construction *self)
{
    return self->dfa.marks.count == colex_subset_table_count(&self->subsets);
}

/* Takes the DFA out of a construction that is done. Each state is named after its members, by the
 * `names` of the NFA's states. If that is NULL, the states have no names. */
colex_status colex_subset_construction_finish(colex_subset_construction *self,
                                              const colex_strings *names, colex_automaton **dfa);

/* The whole construction in one call. The DFA's states have no names. */
colex_status colex_construct_subsets(colex_context *context, const colex_automaton *nfa,
                                     const colex_preorder *preorder, colex_automaton **dfa);
