/* The successors of a set of states, in a bucket for each symbol. The cost follows the set's arcs,
 * and not the size of the alphabet. */
#pragma once

#include "automaton/graph.h"

typedef struct colex_successors {
    uint32_t count;
    colex_symbol *symbols; /* by bucket, ascending; empty moves are left out */
    uint32_t *ends;        /* by bucket, in `targets`; the first begins at 0 */
    colex_state *targets;  /* with repeats */
    uint32_t *places;      /* by symbol; 0 between calls */
} colex_successors;

/* Takes its arrays from `scratch`, which the caller then tests. */
colex_successors colex_successors_make(colex_scratch *scratch, const colex_graph *graph,
                                       colex_symbol symbols);

/* The states must be distinct. */
void colex_successors_fill(colex_successors *successors, const colex_graph *graph,
                           const colex_state *states, size_t count);
