/* The successors of a set of states, in a bucket for each symbol that leaves the set. The cost
 * follows the number of the set's arcs, and not the size of the alphabet. */
#pragma once

#include "automaton/graph.h"

typedef struct colex_successors {
    uint32_t count;        /* of the buckets, none of which is empty */
    colex_symbol *symbols; /* by bucket, ascending; empty moves are left out */
    uint32_t *ends;        /* by bucket: its end in `targets`, where the next one begins */
    colex_state *targets;  /* a bucket's are in no order, and may repeat */
    uint32_t *counters;    /* by symbol: working room, which is all 0 between calls */
} colex_successors;

/* Makes room for the successors of any set of the graph's states. It takes its arrays from
 * `scratch`, which the caller then tests. */
colex_successors colex_successors_make(colex_scratch *scratch, const colex_graph *graph,
                                       colex_symbol symbols);

/* Replaces the buckets with those of these states, which must be distinct. */
void colex_successors_fill(colex_successors *successors, const colex_graph *graph,
                           const colex_state *states, size_t count);
