/* The working state of colex_split_states(), which split_states.c shares with trace_to_dfa.c. */
#pragma once

#include "narrow/lru_cache.h"
#include "narrow/phases.h"
#include "narrow/split.h"
#include "narrow/trace_worklist.h"

typedef struct colex_splitter {
    colex_context *context;
    const colex_automaton *original;
    uint32_t width;
    colex_split *split;
    uint32_t *pieces;       /* by symbol: how many symbols of the split it becomes */
    uint32_t *copy_degrees; /* by state: the arcs that each of its copies has */

    colex_trace trace; /* from the first round on, split->first has a copy for each residence */
    uint64_t arcs;     /* of all those copies */
    colex_extensions extensions;
    colex_trace_reducer reducer;
    colex_lru_cache cache;

    /* The worklist is empty before its first turn. Both are empty once it has ended. */
    colex_initial_strings initial;
    colex_trace_worklist worklist;

    uint64_t work; /* of the rounds and the worklist together, in reads from memory */
} colex_splitter;

/* The number of copies in split->first. */
static inline colex_state colex_splitter_copies(const colex_splitter *self)
{
    return self->split->first[self->original->graph.states];
}

/* Builds the DFA whose states are the trace's residences. If that is a split within the width, it
 * is left in split->dfa and split->intervals. Otherwise those stay NULL, which is no failure. */
colex_status colex_splitter_try_trace(colex_splitter *self);
