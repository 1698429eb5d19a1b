/* The resident states are a doubly linked ring, in the order of their latest requests. The order
 * within a group must not matter. So a group is first loaded as a whole, beyond the cache's width
 * if need be, and hits are told from misses only after the evictions. */
#include "narrow/lru_cache.h"

void colex_lru_clear(colex_lru_cache *cache)
{
    for (colex_state state = 0; state <= cache->states; state++)
        cache->of[state] = (colex_lru_entry){.older = state, .newer = state};
    cache->residents = 0;
    cache->now = 0;
    cache->horizon = 0;
}

static void remove_from_ring(colex_lru_cache *cache, const colex_lru_entry *entry)
{
    assert(cache->residents > 0);
    cache->of[entry->older].newer = entry->newer;
    cache->of[entry->newer].older = entry->older;
    cache->residents--;
}

static void make_most_recent(colex_lru_cache *cache, colex_state state)
{
    COLEX_COSTLY_ASSERT(state < cache->states);
    colex_lru_entry *const entry = &cache->of[state];
    colex_lru_entry *const sentinel = &cache->of[cache->states];
    if (entry->requested == cache->now) /* the group repeats the state */
        return;
    if (entry->requested > cache->horizon)
        remove_from_ring(cache, entry);
    entry->requested_before = entry->requested;
    entry->requested = cache->now;
    entry->older = sentinel->older;
    entry->newer = cache->states;
    cache->of[sentinel->older].newer = state;
    sentinel->older = state;
    cache->residents++;
}

static const colex_lru_entry *least_recent(const colex_lru_cache *cache)
{
    return &cache->of[cache->of[cache->states].newer];
}

/* Evicts until the residents fit. States that were last requested together leave together. */
static void evict(colex_lru_cache *cache)
{
    const colex_lru_entry *oldest = least_recent(cache);
    while (cache->residents > cache->width || oldest->requested == cache->horizon) {
        cache->horizon = oldest->requested;
        remove_from_ring(cache, oldest);
        oldest = least_recent(cache);
    }
    assert(cache->horizon < cache->now); /* the group that is being served fits */
}

size_t colex_lru_serve(colex_lru_cache *cache, const colex_request *requests, size_t begin,
                       size_t count)
{
    const size_t end = colex_group_end(requests, begin, count);
    cache->now++;
    for (size_t at = begin; at < end; at++) {
        colex_prefetch_requested(requests + at, count - at, cache->of, sizeof *cache->of);
        make_most_recent(cache, colex_requested_state(requests[at]));
    }
    if (cache->residents > cache->width)
        evict(cache);
    for (size_t at = begin; at < end; at++) {
        colex_lru_entry *const entry = &cache->of[colex_requested_state(requests[at])];
        const bool missed = entry->requested_before <= cache->horizon;
        if (missed)
            entry->residences++;
        entry->requested_before = cache->now; /* so that a repeat in this group is a hit */
    }
    return end;
}
