/* A way to search that can be paused, so that several can share the threads. */
#ifndef COLEX_STRATEGY_H
#define COLEX_STRATEGY_H

#include "width/search/core/shared_bounds.h"

/* Work is counted in units of roughly a nanosecond. */
typedef struct colex_slice {
    uint64_t budget;
    uint64_t work; /* done; it may pass the budget by one step */
    uint64_t sets; /* whose images were taken */
    bool idle;     /* there is nothing to do for now */
} colex_slice;

/* One strategy's part in one search. */
typedef struct colex_role {
    colex_board *board;
    bool sharded; /* it is to search only the query's shard */
    void *shared; /* zeroed at first; guarded by the board's lock */
} colex_role;

typedef struct colex_strategy {
    const char *name;
    size_t shared_size;
    size_t own_size; /* for each thread, zeroed at first */
    bool parallel;   /* if not, only one thread takes part */
    /* Readies `shared`, once. It and the two releases may be NULL. */
    colex_status (*prepare)(colex_context *context, const colex_role *role);
    colex_status (*join)(colex_context *context, const colex_role *role, void *own);
    /* Works for about the budget. After a failure the strategy is given up on every thread. */
    colex_status (*run)(void *own, colex_slice *slice);
    /* Both are called also after a failure. */
    void (*release_own)(void *own);
    void (*release_shared)(void *shared);
} colex_strategy;

/* Offers the shortest words, for about as long as the core took to build. It is the same in every
 * run, so shards agree on what it finds. */
colex_status colex_try_shortest_words(colex_context *context, colex_board *board);

extern const colex_strategy colex_words_strategy;
extern const colex_strategy colex_necklace_strategy;
extern const colex_strategy colex_peaks_strategy;
extern const colex_strategy colex_grow_strategy;
extern const colex_strategy colex_sweep_strategy;
extern const colex_strategy colex_dfs_strategy;

#endif
