/* Numbers distinct byte strings from 0, in order of arrival. */
#pragma once

#include "base/text.h"

typedef struct colex_dictionary_slot {
    uint32_t hash;
    uint32_t entry; /* the key's number plus 1; 0 in a free slot */
} colex_dictionary_slot;

/* All zero is empty. */
typedef struct colex_dictionary {
    colex_strings keys;
    colex_dictionary_slot *slots;
    size_t slot_count; /* a power of two, or 0 */
} colex_dictionary;

/* The key's number, or COLEX_NONE. */
uint32_t colex_dictionary_find(const colex_dictionary *dictionary, colex_span key);

/* The key's number. A new key is copied, and gets the count of the keys before it. */
colex_status colex_dictionary_intern(colex_context *context, colex_dictionary *dictionary,
                                     colex_span key, uint32_t *number);

enum { COLEX_DICTIONARY_BATCH = 16 };

/* The same for up to COLEX_DICTIONARY_BATCH keys in turn. In a large dictionary that is quicker,
 * since the reads from memory overlap. */
colex_status colex_dictionary_intern_batch(colex_context *context, colex_dictionary *dictionary,
                                           const colex_span *keys, size_t count, uint32_t *numbers);

void colex_dictionary_release(colex_dictionary *dictionary);

static inline size_t colex_dictionary_count(const colex_dictionary *dictionary)
{
    return colex_strings_count(&dictionary->keys);
}

/* An array of numbers as a key. A stored key is not aligned: copy it out to read it. */
static inline colex_span colex_numbers_key(const uint32_t *numbers, size_t count)
{
    return (colex_span){(const char *)numbers, count * sizeof *numbers};
}
