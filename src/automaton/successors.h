/* Where a set of states goes on each symbol, at a cost that follows its arcs and not the alphabet.
 */
#ifndef COLEX_SUCCESSORS_H
#define COLEX_SUCCESSORS_H

#include "automaton/graph.h"

typedef struct colex_buckets {
    uint32_t count;
    colex_symbol *symbols; /* by bucket, ascending; empty moves are left out */
    uint32_t *ends;        /* by bucket, in `targets`; the first begins at 0 */
    colex_state *targets;  /* with repeats */
    uint32_t *places;      /* by symbol; 0 between calls */
} colex_buckets;

/* Takes its arrays from `scratch`, which the caller then tests. */
colex_buckets colex_buckets_make(colex_scratch *scratch, const colex_graph *graph,
                                 colex_symbol symbols);

/* The states must be distinct. */
void colex_buckets_fill(colex_buckets *buckets, const colex_graph *graph, const colex_state *states,
                        size_t count);

#endif
