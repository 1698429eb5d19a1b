/* The numbers that decide how fast a search is, and never what it answers. Tests shrink them, so
 * that small automata take the paths that only hard ones otherwise reach. */
#pragma once

#include "base/context.h"

/* What a test counts, to know that it reached a path. */
typedef enum colex_search_event {
    COLEX_EVENT_OVERLAP_CUT,
    COLEX_EVENT_MEMO_HIT,
    COLEX_EVENT_MEMO_WIDENED, /* a set came again through a wider bottleneck */
    COLEX_EVENT_MEMO_FULL,
    COLEX_EVENT_BURST_EXHAUSTED,
    COLEX_EVENT_BURST_GAVE_UP,
    COLEX_EVENT_OTHER_THREAD, /* a path was left to another thread */
    COLEX_EVENT_OTHER_SHARD,
    COLEX_EVENT_PASS_FINISHED,
    COLEX_EVENT_PASS_ABANDONED,
    COLEX_SEARCH_EVENTS
} colex_search_event;

/* Work is counted in units of roughly a nanosecond. */
typedef struct colex_tuning {
    uint64_t solo_work;       /* before further threads start */
    uint64_t longest_slice;   /* of work, between two turns of the scheduler */
    uint32_t paths_per_shard; /* into which the image search is divided; shards must agree on it */
    size_t memo_bytes;        /* the most for each walk */
    uint32_t memo_samples;    /* between two decisions on the size of the memo's sample */
    uint32_t memo_sparsest;   /* one less than a power of 2: the least sample is one in that many */
    uint32_t costly_degree;   /* arcs a state, from which images cost more than the memo */
    uint32_t bit_percent;     /* of the possible arcs that a core needs for sets to be bits */
    uint32_t burst_sets;      /* after which a burst gives up */
    uint32_t burst_depth;     /* the length of a word at which it does */
    double least_pass;        /* the least work that a pass on a small core is taken to cost */
    double pass_overrun;      /* a pass is abandoned at this many times the last one's work */
    unsigned weak_draws;      /* how many sweeps get fingerprints that all collide */
    atomic_size_t *events;    /* by colex_search_event; NULL to count none */
} colex_tuning;

extern const colex_tuning colex_default_tuning;

static inline void colex_count_event(const colex_tuning *tuning, colex_search_event event)
{
    if (tuning->events)
        atomic_fetch_add(&tuning->events[event], 1);
}
