/* The subset automaton of an NFA, built only along the strings that it is asked to read. It is for
 * NFAs whose whole subset automaton is out of reach. */
#pragma once

#include "automaton/access.h"
#include "dfa/closure.h"
#include "dfa/subset_table.h"

/* State 0 is the start, and the others are numbered as they are found. The empty subset is no
 * state: COLEX_NONE stands for it. All zero needs no release. */
typedef struct colex_lazy_dfa {
    colex_context *context;
    const colex_automaton *nfa;
    colex_subset_table subsets;        /* each one's number is its state */
    COLEX_VECTOR(colex_access) access; /* by state, the string that first reached it */
    colex_dictionary arcs;             /* numbers each pair of a state and a symbol that was read */
    colex_numbers targets;             /* by that number, the state to which the pair leads */
    colex_closure_finder closures;
    colex_accumulator successor; /* the subset that is being built */
    colex_chunk *buffer;         /* for one subset */
    colex_scratch scratch;
} colex_lazy_dfa;

/* Prepares a zeroed DFA, which needs its release on failure too. It borrows the NFA. */
colex_status colex_lazy_dfa_init(colex_context *context, const colex_automaton *nfa,
                                 colex_lazy_dfa *dfa);
void colex_lazy_dfa_release(colex_lazy_dfa *dfa);

/* Moves `*state` along a string. Where the NFA is stuck it becomes COLEX_NONE, and stays so.
 * After a failure the DFA can only be released. */
colex_status colex_lazy_dfa_read(colex_lazy_dfa *dfa, const colex_symbol *string, size_t length,
                                 colex_state *state);

/* A state's subset, which is valid until the next call with the DFA. */
static inline colex_subset colex_lazy_dfa_subset(const colex_lazy_dfa *dfa, colex_state state)
{
    return colex_subset_table_load(&dfa->subsets, state, dfa->buffer);
}

/* The states and arcs that have been found so far, as an automaton with the same numbers for its
 * states. Each is named after its members. */
colex_status colex_lazy_dfa_explored(const colex_lazy_dfa *dfa, colex_automaton **explored);
