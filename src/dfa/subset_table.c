/* A subset's key in the dictionary is either its chunks or its whole bitset. The chunks are taken
 * only if they are strictly shorter. So each subset has one key, and the length of a key tells
 * which form it has. A stored key is not aligned, and is read with memcpy(). */
#include "dfa/subset_table.h"

void colex_subset_table_release(colex_subset_table *table)
{
    colex_dictionary_release(&table->keys);
    colex_free(table->bitsets.items);
    *table = (colex_subset_table){.words = table->words};
}

static size_t bitset_bytes(const colex_subset_table *table)
{
    return table->words * sizeof(uint32_t);
}

/* Whether a subset is in the one form that equal sets share, as the dictionary needs. */
static bool is_canonical(const colex_subset_table *table, colex_subset subset)
{
    uint32_t least_index = 0;
    for (uint32_t i = 0; i < subset.count; i++) {
        const uint32_t index = colex_high(subset.chunks[i]);
        if (index < least_index || index >= table->words || colex_low(subset.chunks[i]) == 0)
            return false;
        least_index = index + 1;
    }
    return true;
}

/* The key of the subset that has this position in its batch. */
static colex_span make_key(colex_subset_table *table, colex_subset subset, size_t position)
{
    COLEX_COSTLY_ASSERT(is_canonical(table, subset));
    const size_t chunk_bytes = subset.count * sizeof *subset.chunks;
    if (chunk_bytes < bitset_bytes(table))
        return (colex_span){(const char *)subset.chunks, chunk_bytes};
    uint32_t *const bitset = table->bitsets.items + position * table->words;
    memset(bitset, 0, bitset_bytes(table));
    colex_bitset_add_subset(bitset, subset);
    return colex_numbers_key(bitset, table->words);
}

colex_status colex_subset_table_intern(colex_context *context, colex_subset_table *table,
                                       const colex_subset *subsets, size_t count, uint32_t *numbers)
{
    for (size_t begin = 0; begin < count; begin += COLEX_DICTIONARY_BATCH) {
        const size_t batch = COLEX_MIN(count - begin, (size_t)COLEX_DICTIONARY_BATCH);
        COLEX_TRY(COLEX_RESERVE(context, table->bitsets, batch * table->words));
        colex_span keys[COLEX_DICTIONARY_BATCH];
        for (size_t i = 0; i < batch; i++)
            keys[i] = make_key(table, subsets[begin + i], i);
        COLEX_TRY(
            colex_dictionary_intern_batch(context, &table->keys, keys, batch, numbers + begin));
    }
    return COLEX_OK;
}

static colex_span stored_key(const colex_subset_table *table, uint32_t number)
{
    return colex_strings_at(&table->keys.keys, number);
}

static bool is_bitset(const colex_subset_table *table, colex_span key)
{
    COLEX_COSTLY_ASSERT(key.length <= bitset_bytes(table));
    return key.length >= bitset_bytes(table);
}

static uint32_t word_at(colex_span key, size_t index)
{
    uint32_t word = 0;
    memcpy(&word, key.data + index * sizeof word, sizeof word);
    return word;
}

colex_subset colex_subset_table_load(const colex_subset_table *table, uint32_t number,
                                     colex_chunk *buffer)
{
    const colex_span key = stored_key(table, number);
    if (!is_bitset(table, key)) {
        memcpy(buffer, key.data, key.length);
        return (colex_subset){buffer, (uint32_t)(key.length / sizeof *buffer)};
    }
    /* This is colex_subset_of_bitset() for a bitset that is not aligned. */
    uint32_t count = 0;
    for (uint32_t index = 0; index < table->words; index++) {
        const uint32_t word = word_at(key, index);
        buffer[count] = colex_pack(index, word);
        count += word != 0 ? 1 : 0;
    }
    return (colex_subset){buffer, count};
}

colex_chunk colex_subset_table_first_missing(const colex_subset_table *table, uint32_t number,
                                             const uint32_t *bitset)
{
    const colex_span key = stored_key(table, number);
    if (is_bitset(table, key)) {
        for (uint32_t index = 0; index < table->words; index++) {
            const uint32_t missing = word_at(key, index) & ~bitset[index];
            if (missing != 0)
                return colex_pack(index, missing);
        }
        return 0;
    }
    for (size_t offset = 0; offset < key.length; offset += sizeof(colex_chunk)) {
        colex_chunk chunk = 0;
        memcpy(&chunk, key.data + offset, sizeof chunk);
        const uint32_t index = colex_high(chunk);
        const uint32_t missing = colex_low(chunk) & ~bitset[index];
        if (missing != 0)
            return colex_pack(index, missing);
    }
    return 0;
}
