#include "narrow/lru_cache.h"

void colex_lru_clear(colex_lru_cache *cache)
{
    for (colex_state state = 0; state <= cache->states; state++)
        cache->of[state] = (colex_lru_entry){.older = state, .newer = state};
    cache->held = 0;
    cache->now = 0;
    cache->horizon = 0;
}

static void drop(colex_lru_cache *cache, const colex_lru_entry *entry)
{
    assert(cache->held > 0);
    cache->of[entry->older].newer = entry->newer;
    cache->of[entry->newer].older = entry->older;
    cache->held--;
}

static void touch(colex_lru_cache *cache, colex_state state)
{
    colex_lru_entry *const entry = &cache->of[state];
    colex_lru_entry *const ring = &cache->of[cache->states];
    if (entry->time == cache->now)
        return;
    if (entry->time > cache->horizon)
        drop(cache, entry);
    entry->before = entry->time;
    entry->time = cache->now;
    entry->older = ring->older;
    entry->newer = cache->states;
    cache->of[ring->older].newer = state;
    ring->older = state;
    cache->held++;
}

/* States that were last visited together leave together. */
static void evict(colex_lru_cache *cache)
{
    while (cache->held) {
        const colex_lru_entry *const oldest = &cache->of[cache->of[cache->states].newer];
        if (cache->held <= cache->width && oldest->time > cache->horizon)
            return;
        cache->horizon = oldest->time;
        drop(cache, oldest);
    }
}

size_t colex_lru_serve(colex_lru_cache *cache, const colex_visit *visits, size_t at, size_t count)
{
    const size_t end = colex_group_end(visits, at, count);
    cache->now++;
    for (size_t i = at; i < end; i++) {
        colex_prefetch_visited(visits + i, count - i, cache->of, sizeof *cache->of);
        touch(cache, colex_visited(visits[i]));
    }
    if (cache->held > cache->width)
        evict(cache);
    assert(cache->held <= cache->width);
    for (size_t i = at; i < end; i++) {
        colex_lru_entry *const entry = &cache->of[colex_visited(visits[i])];
        entry->stays += entry->before <= cache->horizon;
        entry->before = cache->now; /* a group may repeat a state */
    }
    return end;
}
