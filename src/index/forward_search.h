/* The states at which a pattern ends are one range in each chain, and a symbol takes them to
 * others. Only chains that have such states cost anything: O(p^2) a symbol at worst, and mostly
 * O(log p). */
#pragma once

#include "index/index.h"

typedef struct colex_chain_range {
    uint32_t chain;
    colex_index_range states; /* not empty */
} colex_chain_range;

/* Each array has room for every chain. */
typedef struct colex_frontier {
    const colex_index *index;
    colex_chain_range *ranges;
    uint32_t count;
    colex_chain_range *next; /* working room */
    uint32_t *slots;         /* by chain, its place in `next`; anything if it has none */
} colex_frontier;

enum { COLEX_LANES = 16 };

/* A search in an index of one chain. */
typedef struct colex_search_lane {
    colex_index_range states; /* may be empty */
    const colex_symbol *rest;
    const colex_symbol *end;
} colex_search_lane;

/* Symbols are those of the index's alphabet, or the one after them, which takes accepting states to
 * the start. Each function gives the steps that it took, for COLEX_TICK(). */
typedef struct colex_search_kernels {
    /* Moves the frontier by a symbol. */
    size_t (*step)(colex_frontier *frontier, colex_symbol symbol);
    /* Moves up to COLEX_LANES searches by turns, so that their reads from memory overlap, until one
     * has no states or no symbols left. */
    size_t (*run_lanes)(const colex_index *index, colex_search_lane *lanes, size_t count);
    /* Follows first arcs from a state to one that is sampled, and gives its sample too. */
    size_t (*walk_to_sample)(const colex_index *index, uint32_t chain, colex_position state,
                             uint64_t *sample);
} colex_search_kernels;

/* With no instructions beyond the compiler's own, or else the best for this processor. */
const colex_search_kernels *colex_search_kernels_for(bool portable);
