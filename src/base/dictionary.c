/* Open addressing with linear probing, at most half full. */
#include "base/dictionary.h"

#include "base/random.h"

enum {
    FIRST_SLOTS = 16,
    CACHED_SLOTS = 1 << 15 /* about as many stay in the processor's cache */
};

static uint32_t hash_of(colex_span key)
{
    uint64_t hash = key.length;
    size_t at = 0;
    for (; at + sizeof(uint64_t) <= key.length; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, key.data + at, sizeof word);
        hash = colex_mix(hash ^ word);
    }
    uint64_t rest = 1;
    for (; at < key.length; at++)
        rest = rest << 8 | (unsigned char)key.data[at];
    return (uint32_t)colex_mix(hash ^ rest);
}

/* The key's slot, or else the free one where it would go. There is always a free one. */
static colex_dictionary_slot *slot_for(const colex_dictionary *dictionary, colex_span key,
                                       uint32_t hash)
{
    for (size_t at = hash;; at++) {
        colex_dictionary_slot *const slot = &dictionary->slots[at & (dictionary->slot_count - 1)];
        if (!slot->entry)
            return slot;
        if (slot->hash == hash &&
            colex_span_equal(key, colex_strings_at(&dictionary->keys, slot->entry - 1)))
            return slot;
    }
}

static colex_status enlarge(colex_context *context, colex_dictionary *dictionary)
{
    const size_t count = dictionary->slot_count ? 2 * dictionary->slot_count : FIRST_SLOTS;
    COLEX_FREED colex_dictionary_slot *slots = COLEX_NEW(context, colex_dictionary_slot, count);
    if (!slots)
        return COLEX_NO_MEMORY;
    for (size_t old = 0; old < dictionary->slot_count; old++) {
        if (!dictionary->slots[old].entry)
            continue;
        COLEX_TICK(context, 1);
        size_t at = dictionary->slots[old].hash & (count - 1);
        while (slots[at].entry)
            at = (at + 1) & (count - 1);
        slots[at] = dictionary->slots[old];
    }
    colex_free(dictionary->slots);
    dictionary->slots = COLEX_MOVE(slots);
    dictionary->slot_count = count;
    return COLEX_OK;
}

uint32_t colex_dictionary_find(const colex_dictionary *dictionary, colex_span key)
{
    if (!dictionary->slots)
        return COLEX_NONE;
    const uint32_t entry = slot_for(dictionary, key, hash_of(key))->entry;
    return entry ? entry - 1 : COLEX_NONE;
}

static inline colex_status intern_hashed(colex_context *context, colex_dictionary *dictionary,
                                         colex_span key, uint32_t hash, uint32_t *number)
{
    COLEX_TICK(context, 1 + key.length / sizeof(uint64_t));
    const size_t count = colex_dictionary_count(dictionary);
    if (count >= COLEX_MOST_ARCS)
        return colex_fail(context, COLEX_LIMIT, "more than %d distinct items", COLEX_MOST_ARCS);
    if (2 * count >= dictionary->slot_count)
        COLEX_TRY(enlarge(context, dictionary));
    colex_dictionary_slot *const slot = slot_for(dictionary, key, hash);
    if (!slot->entry) {
        COLEX_TRY(colex_strings_add(context, &dictionary->keys, key));
        *slot = (colex_dictionary_slot){hash, (uint32_t)count + 1};
    }
    *number = slot->entry - 1;
    return COLEX_OK;
}

colex_status colex_dictionary_intern(colex_context *context, colex_dictionary *dictionary,
                                     colex_span key, uint32_t *number)
{
    return intern_hashed(context, dictionary, key, hash_of(key), number);
}

/* A lookup reads a slot, then the offset of its key, and then the key. This takes each of those
 * steps for all of the keys before the next step, so that their cache misses overlap. */
COLEX_PREFETCHER prefetch(const colex_dictionary *dictionary, const uint32_t *hashes, size_t count)
{
    const size_t mask = dictionary->slot_count - 1;
    uint32_t entries[COLEX_DICTIONARY_BATCH];
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(&dictionary->slots[hashes[i] & mask]);
    for (size_t i = 0; i < count; i++) {
        size_t at = hashes[i] & mask;
        while (dictionary->slots[at].entry && dictionary->slots[at].hash != hashes[i])
            at = (at + 1) & mask;
        entries[found] = dictionary->slots[at].entry; /* kept only if not 0, without a branch */
        found += entries[found] != 0;
    }
    for (size_t i = 0; i < found; i++)
        __builtin_prefetch(colex_strings_at(&dictionary->keys, entries[i] - 1).data);
}

colex_status colex_dictionary_intern_batch(colex_context *context, colex_dictionary *dictionary,
                                           const colex_span *keys, size_t count, uint32_t *numbers)
{
    assert(count <= COLEX_DICTIONARY_BATCH);
    uint32_t hashes[COLEX_DICTIONARY_BATCH];
    for (size_t i = 0; i < count; i++)
        hashes[i] = hash_of(keys[i]);
    if (dictionary->slot_count > CACHED_SLOTS)
        prefetch(dictionary, hashes, count);
    for (size_t i = 0; i < count; i++)
        COLEX_TRY(intern_hashed(context, dictionary, keys[i], hashes[i], &numbers[i]));
    return COLEX_OK;
}

void colex_dictionary_release(colex_dictionary *dictionary)
{
    colex_strings_release(&dictionary->keys);
    colex_free(dictionary->slots);
    *dictionary = (colex_dictionary){0};
}
