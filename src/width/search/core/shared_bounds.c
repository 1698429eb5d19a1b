/* The only code that moves a search's bounds. */
#include "width/search/core/shared_bounds.h"

#include "order/cliques.h"

void colex_search_init(colex_search *search, colex_context *context, const colex_core *core,
                       const colex_query *query, colex_bounds known, uint32_t core_threshold)
{
    /* A witness either lies in a clique of the core, or was too small to be kept in it. */
    const uint32_t core_upper = COLEX_MAX(core->largest_clique, core_threshold);
    const uint32_t upper = COLEX_MIN(known.upper, core_upper);
    assert(known.lower >= 1 && known.lower <= upper);
    *search = (colex_search){.core = core,
                             .query = query,
                             .tuning = query->tuning ? query->tuning : &colex_default_tuning,
                             .first_upper = upper,
                             .lower = known.lower,
                             .upper = upper,
                             .shard_upper = upper,
                             .lock = PTHREAD_MUTEX_INITIALIZER};
    colex_context_branch(&search->best_owner, context, SIZE_MAX);
    assert(core_threshold <= colex_search_threshold(search));
}

uint32_t colex_search_threshold(const colex_search *search)
{
    const uint32_t lower = atomic_load(&search->lower);
    const uint32_t p = search->query->below;
    return lower < p ? p - 1 : lower;
}

bool colex_search_is_settled(const colex_search *search)
{
    if (atomic_load(&search->shard_upper) <= colex_search_threshold(search))
        return true;
    const uint32_t p = search->query->below;
    return p > 0 && atomic_load(&search->lower) >= p;
}

/* The caller holds the lock. */
static colex_status keep_if_best(colex_context *context, colex_search *search,
                                 const colex_witness *witness)
{
    const uint32_t size = (uint32_t)witness->states.count;
    if (size <= atomic_load(&search->lower))
        return COLEX_OK;
    assert(witness->word.count > 0);
    assert(size <= search->core->largest_clique);
    COLEX_COSTLY_ASSERT(colex_all_overlap(search->core->of, witness->states.items, size));
    const colex_status status = colex_witness_set(&search->best_owner, &search->best, witness);
    if (status != COLEX_OK)
        return colex_fail_with(context, &search->best_owner.error);
    atomic_store(&search->lower, size);
    return COLEX_OK;
}

colex_status colex_search_offer_witness(colex_context *context, colex_search *search,
                                        const colex_witness *witness)
{
    colex_search_lock(search);
    const colex_status status = keep_if_best(context, search, witness);
    colex_search_unlock(search);
    return status;
}

static void store_minimum(atomic_uint *bound, uint32_t size)
{
    unsigned known = atomic_load(bound);
    while (size < known) {
        /* A failed exchange puts the bound's present value in `known`. */
        const bool stored = atomic_compare_exchange_weak(bound, &known, size);
        if (stored)
            return;
    }
}

void colex_search_record_upper(colex_search *search, uint32_t size, bool in_shard)
{
    assert(size >= 1);
    assert(!in_shard || search->query->shard_count > 1);
    /* Up to the threshold, the core may have lost witnesses and the walks may have skipped them. */
    const uint32_t threshold = colex_search_threshold(search);
    const uint32_t bound = COLEX_MAX(size, threshold);
    store_minimum(&search->shard_upper, bound);
    if (!in_shard)
        store_minimum(&search->upper, bound);
}
