/* The subset automaton of an NFA, as far as it has been asked about. Each step is a plain
 * simulation of the NFA on one symbol. */
#pragma once

#include "automaton/access.h"
#include "dfa/closure.h"
#include "dfa/subset_table.h"

/* State 0 is the start. All zero needs no release. */
typedef struct colex_lazy_dfa {
    colex_context *context;
    const colex_automaton *nfa;
    colex_subset_table subsets;
    COLEX_VECTOR(colex_access) access; /* by state, the word that first reached it */
    colex_dictionary arcs;             /* each as a state and a symbol, in order of arrival */
    colex_numbers targets;             /* by arc; COLEX_NONE for the empty set */
    colex_closer closer;
    colex_accumulator successor;
    colex_chunk *room;
    colex_scratch scratch;
} colex_lazy_dfa;

/* Fills a zeroed DFA, which needs its release on failure too. */
colex_status colex_lazy_dfa_init(colex_context *context, const colex_automaton *nfa,
                                 colex_lazy_dfa *dfa);
void colex_lazy_dfa_release(colex_lazy_dfa *dfa);

/* Moves `*state` along a word. It becomes, and then stays, COLEX_NONE where the NFA is stuck. */
colex_status colex_lazy_dfa_read(colex_lazy_dfa *dfa, const colex_symbol *word, size_t length,
                                 colex_state *state);

/* Valid until the next call on the DFA. */
static inline colex_subset colex_lazy_dfa_subset(const colex_lazy_dfa *dfa, colex_state state)
{
    return colex_subset_table_load(&dfa->subsets, state, dfa->room);
}

/* All that has been found, with each state named after its members. */
colex_status colex_lazy_dfa_explored(const colex_lazy_dfa *dfa, colex_automaton **explored);
