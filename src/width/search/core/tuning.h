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
    /* The work that the calling thread does alone, before the other threads start. */
    uint64_t solo_work;
    /* The largest budget of a time slice. */
    uint64_t longest_slice;
    /* About how many subtrees of the image search fall to each shard. Shards must agree on it. */
    uint32_t subtrees_per_shard;

    /* The most memory for the memo of each walk. */
    size_t memo_bytes;
    /* The memo adapts its sample after about this many lookups. */
    uint32_t memo_lookups;
    /* The memo's sparsest sample has one set in 2^k, and this is 2^k - 1. */
    uint32_t memo_sparsest_mask;
    /* In a core with at least this many arcs a state, a set's images cost more than its lookup. */
    uint32_t costly_degree;

    /* Sets are kept as bits only if the core has at least this percentage of the possible arcs. */
    uint32_t least_percent_for_bits;
    /* A tree search gives up once it has expanded more sets than this. */
    uint32_t tree_search_sets;
    /* A tree search gives up at a word that is longer than this. */
    uint32_t tree_search_depth;

    /* In judging an overrun, the last iteration counts as at least this much work. */
    double least_iteration_work;
    /* An iteration is abandoned once it has cost this many times as much as the last one. */
    double iteration_overrun;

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
