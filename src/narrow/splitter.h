/* The working state of colex_split_states(). */
#pragma once

#include "narrow/lru_cache.h"
#include "narrow/refine.h"
#include "narrow/split.h"

typedef struct colex_splitter {
    colex_context *context;
    const colex_automaton *whole;
    colex_split *split;
    uint32_t *pieces;  /* by symbol: how many it becomes */
    uint32_t *degrees; /* by state: the transitions of each of its parts */
    colex_thinner thinner;
    colex_lru_cache cache;
    colex_trace trace;
    colex_extensions extensions;
    uint64_t arcs;     /* of all the parts in split->first */
    colex_seeds seeds; /* released once the refiner has ended */
    colex_refiner refiner;
    uint64_t work; /* of both, in reads from memory */
} colex_splitter;

/* Makes a DFA of the trace's stays, which split->first has counted, and leaves it in the split only
 * if it will do. */
colex_status colex_splitter_try_trace(colex_splitter *self);
