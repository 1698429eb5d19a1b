/* The numbers that decide how fast a search is, and never what it answers. Tests shrink them, so
 * that small automata run the code that otherwise only hard ones reach. */
#pragma once

#include "base/context.h"

/* What a test counts, in order to know that it reached each case. */
typedef enum colex_search_event {
    COLEX_EVENT_OVERLAP_CUT, /* a word was skipped for its bottleneck */
    COLEX_EVENT_MEMO_HIT,
    COLEX_EVENT_MEMO_WIDENED, /* a set came again through a wider bottleneck */
    COLEX_EVENT_MEMO_FULL,
    COLEX_EVENT_TREE_EXHAUSTED,
    COLEX_EVENT_TREE_GIVEN_UP,
    COLEX_EVENT_OTHER_THREAD, /* a subtree was left to another thread */
    COLEX_EVENT_OTHER_SHARD,  /* a subtree was left to another shard */
    COLEX_EVENT_ITERATION_FINISHED,
    COLEX_EVENT_ITERATION_ABANDONED,
    COLEX_SEARCH_EVENTS
} colex_search_event;

/* Work is counted in units of about a nanosecond. */
typedef struct colex_tuning {
    uint64_t solo_work;     /* that the calling thread does before the others start */
    uint64_t longest_slice; /* the largest budget of a time slice */
    /* About how many subtrees of the image search fall to each shard. Shards must agree on it. */
    uint32_t subtrees_per_shard;

    size_t memo_bytes;     /* the most for each walk */
    uint32_t memo_lookups; /* about so many pass between two decisions on the memo's sample */
    /* One less than a power of 2. The sparsest sample has one set in that power. */
    uint32_t memo_sparsest_mask;
    uint32_t costly_degree; /* from so many arcs a state on, images cost more than a lookup */

    uint32_t least_percent_for_bits; /* of the possible arcs, for sets to be kept as bits */
    uint32_t tree_search_sets;       /* after so many sets a tree search gives up */
    uint32_t tree_search_depth;      /* it also gives up at a word longer than this */

    double least_iteration_work; /* that an iteration on a small core is taken to have cost */
    double iteration_overrun; /* an iteration is abandoned at so many times the last one's work */

    unsigned colliding_sweeps; /* for tests: how many sweeps get fingerprints that all collide */
    atomic_size_t *events;     /* for tests: counts by colex_search_event, or NULL */
} colex_tuning;

/* What a query without a tuning of its own gets. */
extern const colex_tuning colex_default_tuning;

static inline void colex_count_event(const colex_tuning *tuning, colex_search_event event)
{
    if (tuning->events)
        atomic_fetch_add(&tuning->events[event], 1);
}
