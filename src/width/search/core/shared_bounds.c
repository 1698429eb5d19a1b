#include "width/search/core/shared_bounds.h"

void colex_search_init(colex_search *search, colex_context *context, const colex_core *core,
                       const colex_query *query, colex_bounds known, uint32_t floor)
{
    const uint32_t upper = COLEX_MIN(known.upper, COLEX_MAX(core->highest_peak, floor));
    *search = (colex_search){.core = core,
                             .query = query,
                             .tuning = query->tuning ? query->tuning : &colex_default_tuning,
                             .first_upper = upper,
                             .lower = known.lower,
                             .upper = upper,
                             .shard_upper = upper,
                             .lock = PTHREAD_MUTEX_INITIALIZER};
    colex_context_branch(&search->best_owner, context, SIZE_MAX);
    assert(known.lower >= 1 && known.lower <= upper);
    assert(floor <= colex_search_floor(search));
}

uint32_t colex_search_floor(const colex_search *search)
{
    const uint32_t lower = atomic_load(&search->lower);
    return lower < search->query->below ? search->query->below - 1 : lower;
}

bool colex_search_is_settled(const colex_search *search)
{
    return atomic_load(&search->shard_upper) <= colex_search_floor(search) ||
           (search->query->below && atomic_load(&search->lower) >= search->query->below);
}

static colex_status replace_best(colex_context *context, colex_search *search,
                                 const colex_witness *witness)
{
    if (witness->states.count <= atomic_load(&search->lower))
        return COLEX_OK;
    assert(witness->word.count > 0 && witness->states.count <= search->core->highest_peak);
    if (colex_witness_set(&search->best_owner, &search->best, witness) != COLEX_OK)
        return colex_fail_with(context, &search->best_owner.error);
    atomic_store(&search->lower, (unsigned)witness->states.count);
    return COLEX_OK;
}

colex_status colex_search_offer(colex_context *context, colex_search *search,
                                const colex_witness *witness)
{
    colex_search_lock(search);
    const colex_status status = replace_best(context, search, witness);
    colex_search_unlock(search);
    return status;
}

static void lower_to(atomic_uint *bound, uint32_t size)
{
    unsigned known = atomic_load(bound);
    while (size < known && !atomic_compare_exchange_weak(bound, &known, size))
        continue;
}

void colex_search_exclude(colex_search *search, uint32_t size, bool in_shard)
{
    const uint32_t bound = COLEX_MAX(size, colex_search_floor(search));
    assert(!in_shard || search->query->shard_count > 1);
    lower_to(&search->shard_upper, bound);
    if (!in_shard)
        lower_to(&search->upper, bound);
}
