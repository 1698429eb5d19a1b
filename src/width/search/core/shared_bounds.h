/* What all the threads of a search share: the bounds so far, and the best witness.
 *
 * The search is a branch and bound. The lower bound only rises, each time with a witness, and the
 * upper bounds only fall. Any thread may read them at any time without the lock. */
#pragma once

#include "width/result.h"
#include "width/search/core/core.h"
#include "width/search/core/tuning.h"

#include <pthread.h>

typedef struct colex_search {
    const colex_core *core;
    const colex_query *query;
    const colex_tuning *tuning;
    uint32_t first_upper; /* what `upper` was when the search began */
    atomic_uint lower;
    atomic_uint upper;
    atomic_uint shard_upper; /* on this shard's witnesses; it equals `upper` without shards */
    atomic_uint_fast64_t total_work; /* of all strategies so far */
    atomic_uint complete_strategies; /* how many are left that can prove an upper bound */
    size_t memo_bytes;               /* the memory that each walk's memo may take */
    pthread_mutex_t lock;            /* guards `best`, and what a strategy's threads share */
    colex_context best_owner;        /* is charged for `best`, whichever thread found it */
    colex_witness best;              /* in the core's numbers; empty until `lower` has risen */
} colex_search;

/* Starts from bounds that are known to hold. The core must have every witness of more than
 * `core_threshold` states. The search must not move afterwards, and the caller releases `best`. */
void colex_search_init(colex_search *search, colex_context *context, const colex_core *core,
                       const colex_query *query, colex_bounds known, uint32_t core_threshold);

/* The size that a witness has to exceed in order to matter: the lower bound, or p - 1 while the
 * query "is the width below p?" is open. It never falls. */
uint32_t colex_search_threshold(const colex_search *search);

/* Whether the query, or this shard's part of it, has its answer. */
bool colex_search_is_settled(const colex_search *search);

/* Records a witness, unless one as large is known. It takes the lock. A failure is recorded in
 * `context`, which is the calling thread's. */
colex_status colex_search_offer_witness(colex_context *context, colex_search *search,
                                        const colex_witness *witness);

/* Records that the core has no witness larger than both `size` and the threshold; with `in_shard`,
 * that this shard's part of it has none. The caller may hold the lock. */
void colex_search_record_upper(colex_search *search, uint32_t size, bool in_shard);

static inline void colex_search_lock(colex_search *search)
{
    (void)pthread_mutex_lock(&search->lock);
}

static inline void colex_search_unlock(colex_search *search)
{
    (void)pthread_mutex_unlock(&search->lock);
}
