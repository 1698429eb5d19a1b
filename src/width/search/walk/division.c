#include "width/search/walk/division.h"

#include "base/random.h"

/* A large core gets fewer paths, since every thread repeats the images above them. */
enum { LARGE_CORE = 1 << 16, FEWER_PATHS = 8 };

void colex_division_init(colex_division *division, const colex_job *job, uint32_t roots)
{
    const colex_search *const search = job->search;
    const colex_symbol symbols = search->core->symbols;
    division->tuning = search->tuning;
    division->shards = job->sharded ? search->query->shard_count : 1;
    division->shard = job->sharded ? search->query->shard_index - 1 : 0;
    assert(roots > 0 && division->shard < division->shards);
    uint64_t wanted = (uint64_t)division->shards * search->tuning->paths_per_shard;
    if (search->core->graph.states >= LARGE_CORE)
        wanted /= FEWER_PATHS;
    const uint64_t most = COLEX_MIN(wanted / 2, UINT32_MAX);
    division->paths = 1;
    while (symbols > 1 && division->paths * roots <= most) {
        division->paths *= symbols;
        division->depth++;
    }
}

void colex_division_reset(colex_division *division)
{
    atomic_store(&division->untaken, 0);
}

bool colex_division_take(colex_division *division, uint64_t path)
{
    if (colex_mix(path) % division->shards != division->shard) {
        colex_count_event(division->tuning, COLEX_EVENT_OTHER_SHARD);
        return false;
    }
    uint_fast64_t untaken = atomic_load(&division->untaken);
    while (path >= untaken)
        if (atomic_compare_exchange_weak(&division->untaken, &untaken, path + 1))
            return true;
    colex_count_event(division->tuning, COLEX_EVENT_OTHER_THREAD);
    return false;
}

bool colex_division_is_past(const colex_division *division, uint32_t root)
{
    return (root + UINT64_C(1)) * division->paths <= atomic_load(&division->untaken);
}
