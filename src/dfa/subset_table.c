#include "dfa/subset_table.h"

void colex_subset_table_release(colex_subset_table *table)
{
    colex_dictionary_release(&table->keys);
    colex_free(table->rows.items);
    *table = (colex_subset_table){.words = table->words};
}

/* The length of a key thus tells its form. */
static bool is_row(const colex_subset_table *table, size_t bytes)
{
    return bytes >= table->words * sizeof(uint32_t);
}

static colex_span key_of(colex_subset_table *table, colex_subset subset, size_t slot)
{
    const colex_span chunks = {(const char *)subset.chunks, subset.count * sizeof *subset.chunks};
    if (!is_row(table, chunks.length))
        return chunks;
    uint32_t *const row = table->rows.items + slot * table->words;
    memset(row, 0, table->words * sizeof *row);
    colex_subset_spread(subset, row);
    return colex_numbers_key(row, table->words);
}

colex_status colex_subset_table_intern(colex_context *context, colex_subset_table *table,
                                       const colex_subset *subsets, size_t count, uint32_t *numbers)
{
    for (size_t begin = 0; begin < count; begin += COLEX_DICTIONARY_BATCH) {
        const size_t size = COLEX_MIN(count - begin, (size_t)COLEX_DICTIONARY_BATCH);
        COLEX_TRY(COLEX_RESERVE(context, table->rows, size * table->words));
        colex_span keys[COLEX_DICTIONARY_BATCH];
        for (size_t i = 0; i < size; i++)
            keys[i] = key_of(table, subsets[begin + i], i);
        COLEX_TRY(
            colex_dictionary_intern_batch(context, &table->keys, keys, size, numbers + begin));
    }
    return COLEX_OK;
}

/* A stored key is not aligned. */
static uint32_t word_at(colex_span key, size_t index)
{
    uint32_t word = 0;
    memcpy(&word, key.data + index * sizeof word, sizeof word);
    return word;
}

colex_subset colex_subset_table_load(const colex_subset_table *table, uint32_t number,
                                     colex_chunk *room)
{
    const colex_span key = colex_strings_at(&table->keys.keys, number);
    if (!is_row(table, key.length)) {
        memcpy(room, key.data, key.length);
        return (colex_subset){room, (uint32_t)(key.length / sizeof *room)};
    }
    uint32_t count = 0;
    for (uint32_t index = 0; index < table->words; index++) {
        const uint32_t word = word_at(key, index);
        room[count] = colex_pack(index, word);
        count += word != 0;
    }
    return (colex_subset){room, count};
}

colex_chunk colex_subset_table_excess(const colex_subset_table *table, uint32_t number,
                                      const uint32_t *row)
{
    const colex_span key = colex_strings_at(&table->keys.keys, number);
    if (is_row(table, key.length)) {
        for (uint32_t index = 0; index < table->words; index++)
            if (word_at(key, index) & ~row[index])
                return colex_pack(index, word_at(key, index) & ~row[index]);
        return 0;
    }
    for (size_t at = 0; at < key.length; at += sizeof(colex_chunk)) {
        colex_chunk chunk = 0;
        memcpy(&chunk, key.data + at, sizeof chunk);
        chunk &= ~(colex_chunk)row[colex_high(chunk)];
        if (colex_low(chunk))
            return chunk;
    }
    return 0;
}
