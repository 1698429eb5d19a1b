/* Open addressing with linear probing, at most half full. */
#include "base/dictionary.h"

#include "base/random.h"

static uint32_t hash_of(colex_span key)
{
    uint64_t hash = key.length;
    size_t at = 0;
    for (uint64_t chunk = 0; at + sizeof chunk <= key.length; at += sizeof chunk) {
        memcpy(&chunk, key.data + at, sizeof chunk);
        hash = colex_mix(hash ^ chunk);
    }
    uint64_t rest = 1;
    for (; at < key.length; at++)
        rest = rest << 8 | (unsigned char)key.data[at];
    return (uint32_t)colex_mix(hash ^ rest);
}

static colex_dictionary_slot *slot_for(const colex_dictionary *dictionary, colex_span key,
                                       uint32_t hash)
{
    for (size_t at = hash;; at++) {
        colex_dictionary_slot *const slot = &dictionary->slots[at & (dictionary->slot_count - 1)];
        if (!slot->entry ||
            (slot->hash == hash &&
             colex_span_equal(key, colex_strings_at(&dictionary->keys, slot->entry - 1))))
            return slot;
    }
}

static colex_status enlarge(colex_context *context, colex_dictionary *dictionary)
{
    const size_t count = dictionary->slot_count ? 2 * dictionary->slot_count : 16;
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
    return dictionary->slots ? slot_for(dictionary, key, hash_of(key))->entry - 1 : COLEX_NONE;
}

colex_status colex_dictionary_intern(colex_context *context, colex_dictionary *dictionary,
                                     colex_span key, uint32_t *number)
{
    COLEX_TICK(context, 1 + key.length / sizeof(uint64_t));
    const size_t count = colex_dictionary_count(dictionary);
    if (count >= COLEX_MOST_ARCS)
        return colex_fail(context, COLEX_LIMIT, "more than %d distinct items", COLEX_MOST_ARCS);
    if (2 * count >= dictionary->slot_count)
        COLEX_TRY(enlarge(context, dictionary));
    const uint32_t hash = hash_of(key);
    colex_dictionary_slot *const slot = slot_for(dictionary, key, hash);
    if (!slot->entry) {
        COLEX_TRY(colex_strings_add(context, &dictionary->keys, key));
        *slot = (colex_dictionary_slot){hash, (uint32_t)count + 1};
    }
    *number = slot->entry - 1;
    return COLEX_OK;
}

void colex_dictionary_release(colex_dictionary *dictionary)
{
    colex_strings_release(&dictionary->keys);
    colex_free(dictionary->slots);
    *dictionary = (colex_dictionary){0};
}
