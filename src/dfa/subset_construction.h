/* The subset construction, breadth first in the alphabet's order. */
#pragma once

#include "automaton/growing_graph.h"
#include "dfa/closure.h"
#include "dfa/stepper.h"
#include "dfa/subset_table.h"

/* All zero needs no release. */
typedef struct colex_construction {
    colex_context *context;
    colex_stepper stepper;
    colex_closer closer;
    bool has_empty_move;
    colex_subset_table subsets; /* a subset's number is the DFA's state */
    colex_subset_table kernels; /* successors that had empty moves, before their closure */
    colex_numbers closure_of;   /* by kernel, the DFA's state */
    colex_growing_graph dfa;
    uint32_t *accepting; /* a row */
    colex_state *targets;
    colex_chunk *room;
    colex_scratch scratch;
} colex_construction;

/* Fills a zeroed construction, which needs its release on failure too. With a preorder, for an NFA
 * without empty moves, subsets that it shows to be equivalent are one state. */
colex_status colex_construction_init(colex_context *context, const colex_automaton *nfa,
                                     const colex_preorder *preorder, colex_construction *self);
void colex_construction_release(colex_construction *self);

/* Goes on until it is done, or all of its work has passed `budget`, in reads from memory. */
colex_status colex_construction_run(colex_construction *self, uint64_t budget);

static inline bool colex_construction_is_done(const colex_construction *self)
{
    return self->dfa.marks.count == colex_subset_table_count(&self->subsets);
}

/* Takes the DFA out of a construction that is done. Its states are named after the `names` of their
 * members, unless that is NULL. */
colex_status colex_construction_finish(colex_construction *self, const colex_strings *names,
                                       colex_automaton **dfa);

/* All of these steps, for a nameless DFA. */
colex_status colex_construct_subsets(colex_context *context, const colex_automaton *nfa,
                                     const colex_preorder *preorder, colex_automaton **dfa);
