/* A way to search that can be paused, so that several can share the threads. */
#pragma once

#include "width/search/core/shared_bounds.h"

/* Work is counted in units of roughly a nanosecond. */
typedef struct colex_slice {
    uint64_t budget;
    uint64_t work;  /* done; it may pass the budget by one step */
    uint64_t sets;  /* whose images were taken */
    double outlook; /* the strategy's estimate of the work that it needs in all, or 0 for none */
    bool idle;      /* there is nothing to do for now */
} colex_slice;

/* What a strategy is to do in one search. */
typedef struct colex_job {
    colex_search *search;
    bool sharded; /* it is to search only the query's shard */
    void *shared; /* zeroed at first; guarded by the search's lock */
} colex_job;

typedef struct colex_strategy {
    const char *name;
    size_t shared_size;
    size_t local_size; /* for each thread, zeroed at first */
    bool parallel;     /* if not, only one thread takes part */
    /* The first is called once, and the second on each thread. The first may be NULL. */
    colex_status (*init_shared)(colex_context *context, const colex_job *job);
    colex_status (*init_local)(colex_context *context, const colex_job *job, void *local);
    /* Works for about the budget. After a failure the strategy is given up on every thread. */
    colex_status (*run)(void *local, colex_slice *slice);
    /* Both are called also after a failure. The second may be NULL. */
    void (*release_local)(void *local);
    void (*release_shared)(void *shared);
} colex_strategy;
