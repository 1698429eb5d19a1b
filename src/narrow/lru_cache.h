/* A cache of `width` states that evicts the least recently used, and counts each state's
 * residences. A request continues its state's residence exactly if the groups from the state's
 * previous request to this one, both included, have at most `width` distinct states. */
#pragma once

#include "narrow/trace.h"

/* Time counts the groups that were served, from 1. A time of 0 is never. */
typedef struct colex_lru_entry {
    uint64_t requested;        /* the time of the state's latest request */
    uint64_t requested_before; /* of the one before that, while the latest is being served */
    uint32_t residences;       /* how many have begun */
    colex_state older;         /* these two link the ring of resident states */
    colex_state newer;
} colex_lru_entry;

typedef struct colex_lru_cache {
    uint32_t width;
    colex_state states;
    /* By state. One more entry, of[states], closes the ring: its `newer` is the least recently used
     * state, and its `older` the most recently used. */
    colex_lru_entry *of;
    uint32_t residents;
    uint64_t now;
    uint64_t horizon; /* a state is resident exactly if it was requested after this time */
} colex_lru_cache;

/* Empties the cache and zeroes the counts of residences. `width`, `states` and `of` must be set. */
void colex_lru_clear(colex_lru_cache *cache);

/* Serves the group that begins at requests[begin], among `count` requests, and returns its end.
 * Amortized O(1) a request. */
size_t colex_lru_serve(colex_lru_cache *cache, const colex_request *requests, size_t begin,
                       size_t count);
