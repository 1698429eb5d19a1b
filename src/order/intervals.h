/* The co-lex intervals of a DFA's states, and their partition into chains. */
#pragma once

#include "automaton/automaton.h"

/* The place, from 0, of a string among the distinct infima and suprema. */
typedef uint32_t colex_rank;

typedef struct colex_interval {
    colex_rank inf;
    colex_rank sup;
} colex_interval;

struct colex_intervals {
    colex_state states;
    colex_interval *of; /* by state */
    colex_rank ranks;   /* how many distinct strings there are */
    uint32_t width;
    uint32_t *chain; /* by state, from 0; the start state comes first in chain 0 */
};

/* Zeroed room. On failure `*intervals` may still need to be freed. */
colex_status colex_intervals_allocate(colex_context *context, colex_state states,
                                      colex_intervals **intervals);

/* Fills `of` and `ranks` for a DFA whose start reaches every state. O(m log n). */
colex_status colex_rank_states(colex_context *context, const colex_automaton *dfa,
                               colex_intervals *intervals);

/* Fills `chain` and `width` from the ranks. O(n). */
colex_status colex_assign_chains(colex_context *context, colex_intervals *intervals);
