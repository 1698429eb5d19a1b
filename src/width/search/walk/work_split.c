/* The depth of the split, and the shard of each subtree. Shards that run apart must agree on both,
 * so a change to either must raise SPLIT_VERSION in portfolio.c. */
#include "width/search/walk/work_split.h"

#include "base/random.h"

/* A large core gets fewer subtrees, since every thread repeats the images above them. */
enum { LARGE_CORE_STATES = 1 << 16, LARGE_CORE_DIVISOR = 8 };

void colex_work_split_init(colex_work_split *split, const colex_job *job, uint32_t roots)
{
    const colex_search *const search = job->search;
    const colex_symbol symbols = search->core->symbols;
    assert(roots > 0);
    assert(split->depth == 0);
    split->tuning = search->tuning;
    split->shard_count = job->sharded ? search->query->shard_count : 1;
    split->shard = job->sharded ? search->query->shard_index - 1 : 0;
    assert(split->shard < split->shard_count);

    uint64_t wanted = (uint64_t)split->shard_count * search->tuning->subtrees_per_shard;
    if (search->core->graph.states >= LARGE_CORE_STATES)
        wanted /= LARGE_CORE_DIVISOR;

    /* The depth is the least with more than half of the subtrees that are wanted. The cap keeps
     * their numbers within 64 bits. */
    const uint64_t too_few = COLEX_MIN(wanted / 2, UINT32_MAX);
    split->subtrees_per_root = 1;
    while (symbols > 1 && split->subtrees_per_root * roots <= too_few) {
        split->subtrees_per_root *= symbols;
        split->depth++;
    }
}

void colex_work_split_reset(colex_work_split *split)
{
    atomic_store(&split->first_untaken, 0);
}

bool colex_work_split_take(colex_work_split *split, uint64_t subtree)
{
    const uint64_t owner = colex_mix(subtree) % split->shard_count;
    if (owner != split->shard) {
        colex_count_event(split->tuning, COLEX_EVENT_OTHER_SHARD);
        return false;
    }
    uint_fast64_t first_untaken = atomic_load(&split->first_untaken);
    while (subtree >= first_untaken) {
        /* A failed exchange puts the counter's present value in `first_untaken`. */
        const bool taken =
            atomic_compare_exchange_weak(&split->first_untaken, &first_untaken, subtree + 1);
        if (taken)
            return true;
    }
    colex_count_event(split->tuning, COLEX_EVENT_OTHER_THREAD);
    return false;
}

bool colex_work_split_is_past(const colex_work_split *split, uint32_t root)
{
    const uint64_t end_of_root = ((uint64_t)root + 1) * split->subtrees_per_root;
    return end_of_root <= atomic_load(&split->first_untaken);
}
