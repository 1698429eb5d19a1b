/* What all the threads of a search share: the bounds so far, and the best witness. */
#pragma once

#include "width/result.h"
#include "width/search/core/core.h"
#include "width/search/core/tuning.h"

#include <pthread.h>

typedef struct colex_search {
    const colex_core *core;
    const colex_query *query;
    const colex_tuning *tuning;
    uint32_t first_upper;
    atomic_uint lower;
    atomic_uint upper;
    atomic_uint shard_upper; /* on the witnesses in this shard; `upper` where there are no shards */
    atomic_uint_fast64_t total_work; /* of all strategies so far */
    atomic_uint decisive_left;       /* the strategies that can still settle the query */
    size_t memo_bytes;               /* what each walk may remember */
    pthread_mutex_t lock;            /* for `best`, and for what the strategies share */
    colex_context best_owner;        /* charged for `best` */
    colex_witness best;              /* in the core's numbers */
} colex_search;

/* Starts from bounds that hold. The core must have every witness of more than `floor` states. The
 * search must not move afterwards, and the caller releases `best`. */
void colex_search_init(colex_search *search, colex_context *context, const colex_core *core,
                       const colex_query *query, colex_bounds known, uint32_t floor);

/* The size that a set has to exceed in order to matter. It never falls. */
uint32_t colex_search_floor(const colex_search *search);

/* Whether the query, or this shard's part of it, has its answer. */
bool colex_search_is_settled(const colex_search *search);

/* Records a witness, unless one as large is known. A failure goes to `context`. */
colex_status colex_search_offer(colex_context *context, colex_search *search,
                                const colex_witness *witness);

/* Records that no witness, or none in this shard, exceeds both `size` and the floor. Below the
 * floor the core may have lost witnesses. */
void colex_search_exclude(colex_search *search, uint32_t size, bool in_shard);

static inline void colex_search_lock(colex_search *search)
{
    (void)pthread_mutex_lock(&search->lock);
}

static inline void colex_search_unlock(colex_search *search)
{
    (void)pthread_mutex_unlock(&search->lock);
}
