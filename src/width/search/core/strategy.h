/* The interface of a strategy: one method of searching, written so that it can be paused. The
 * scheduler calls it for one time slice after another, and so several can share a thread. */
#pragma once

#include "width/search/core/shared_bounds.h"

/* One call of a strategy. The scheduler sets `budget`, and the strategy fills in the rest. Time is
 * counted as *work*: the strategy's own reckoning of its steps, in units of about a nanosecond. */
typedef struct colex_time_slice {
    uint64_t budget;
    uint64_t work;         /* done; the last step may take it past the budget */
    uint64_t sets;         /* how many were examined, for the report of -v */
    double estimated_work; /* that the strategy needs in all, or 0 if it gives no estimate */
    bool idle;             /* the strategy has nothing to do for the moment */
} colex_time_slice;

static inline bool colex_time_slice_is_spent(const colex_time_slice *slice)
{
    return slice->work >= slice->budget;
}

/* What a strategy is to do in one search. All of its threads get the same job. */
typedef struct colex_job {
    colex_search *search;
    bool sharded; /* it is to search only the query's shard */
    void *shared; /* the state that its threads share, guarded by the search's lock */
} colex_job;

typedef struct colex_strategy {
    const char *name;   /* -v shows it, and it enters the hash on which shards must agree */
    size_t shared_size; /* of the job's `shared`, which begins zeroed */
    size_t local_size;  /* of each thread's own state, `local`, which begins zeroed */
    bool parallel;      /* if not, only one thread takes part */

    /* Prepares the job's `shared`, before any thread's init_local(). It may be NULL. */
    colex_status (*init_shared)(colex_context *context, const colex_job *job);
    /* Prepares one thread's state. `context` is that thread's, and lasts as long as the state. */
    colex_status (*init_local)(colex_context *context, const colex_job *job, void *local);
    /* Works until the slice is spent or nothing is left to do. After a failure the strategy is
     * given up on every thread. */
    colex_status (*run)(void *local, colex_time_slice *slice);
    /* These two are called also after a failure. The second may be NULL, and is called even if
     * init_shared() never was. */
    void (*release_local)(void *local);
    void (*release_shared)(void *shared);
} colex_strategy;
