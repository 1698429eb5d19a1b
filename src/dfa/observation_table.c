/* A subset accepts a suffix if one of its members does. So the observation table stores a row for
 * each state of the NFA, and the row of a subset is the OR of its members' rows. */
#include "dfa/observation_table.h"

static uint32_t *row_of_state(const colex_observation_table *table, colex_state state)
{
    return table->state_rows + (size_t)state * table->row_words;
}

colex_status colex_observation_table_init(const colex_lazy_dfa *backward,
                                          const colex_numbers *suffixes,
                                          colex_observation_table *table)
{
    colex_context *const context = backward->context;
    const colex_state states = backward->nfa->graph.states;
    const uint32_t words = colex_bitset_words((uint32_t)suffixes->count);
    *table = (colex_observation_table){.context = context, .row_words = words};
    table->state_rows = colex_allocate(context, (size_t)states + 1, words * sizeof(uint32_t));
    if (!table->state_rows)
        return COLEX_NO_MEMORY;
    table->buffer = row_of_state(table, states);
    for (uint32_t column = 0; column < suffixes->count; column++) {
        if (suffixes->items[column] == COLEX_NONE)
            continue; /* no state accepts this suffix */
        const colex_subset accepting = colex_lazy_dfa_subset(backward, suffixes->items[column]);
        COLEX_EACH_MEMBER (state, accepting) {
            COLEX_TICK(context, 1);
            colex_bitset_add(row_of_state(table, state), column);
        }
    }
    return COLEX_OK;
}

void colex_observation_table_release(colex_observation_table *table)
{
    colex_free(table->state_rows);
    colex_dictionary_release(&table->distinct);
}

colex_status colex_observation_table_row(colex_observation_table *table, colex_subset subset,
                                         uint32_t *row)
{
    const size_t words = table->row_words;
    uint32_t *const subset_row = table->buffer;
    memset(subset_row, 0, words * sizeof *subset_row);
    COLEX_EACH_MEMBER (state, subset) {
        COLEX_TICK(table->context, words);
        const uint32_t *const state_row = row_of_state(table, state);
        for (size_t i = 0; i < words; i++)
            subset_row[i] |= state_row[i];
    }
    const colex_span key = colex_numbers_key(subset_row, words);
    return colex_dictionary_intern(table->context, &table->distinct, key, row);
}

/* ---- A few columns that tell some rows apart ---- */

static int compare_rows(const void *a, const void *b)
{
    const colex_span *const first = a;
    const colex_span *const second = b;
    return memcmp(first->data, second->data, first->length);
}

/* The column that decides compare_rows() for two different rows. It is that of the highest bit that
 * differs in the first byte that differs. */
static uint32_t deciding_column(colex_span a, colex_span b)
{
    size_t byte = 0;
    while (byte < a.length && a.data[byte] == b.data[byte])
        byte++;
    assert(byte < a.length);

    /* Which columns a byte holds depends on the machine's byte order. So the differing bits are put
     * at their own offset in an empty word, and that is read as a number. */
    unsigned char word_bytes[sizeof(uint32_t)] = {0};
    word_bytes[byte % sizeof word_bytes] = (unsigned char)(a.data[byte] ^ b.data[byte]);
    uint32_t difference = 0;
    memcpy(&difference, word_bytes, sizeof difference);

    const uint32_t word_index = (uint32_t)(byte / sizeof word_bytes);
    const uint32_t highest_bit = COLEX_WORD_BITS - 1 - (uint32_t)__builtin_clz(difference);
    return word_index * COLEX_WORD_BITS + highest_bit;
}

/* The rows are sorted lexicographically. The column that decides between any two of them then also
 * decides between some two neighbours in that stretch, so the neighbours' columns are enough. */
colex_status colex_separating_suffixes(const colex_observation_table *table, colex_numbers *numbers)
{
    const size_t rows = numbers->count;
    assert(rows > 0);
    COLEX_FREED colex_span *const sorted = COLEX_NEW(table->context, colex_span, rows);
    if (!sorted)
        return COLEX_NO_MEMORY;
    for (size_t i = 0; i < rows; i++)
        sorted[i] = colex_strings_at(&table->distinct.keys, numbers->items[i]);
    COLEX_TRY(colex_sort_records(table->context, sorted, rows, sizeof *sorted, compare_rows));
    for (size_t i = 1; i < rows; i++)
        numbers->items[i - 1] = deciding_column(sorted[i - 1], sorted[i]);
    numbers->count = colex_sort_distinct(numbers->items, rows - 1);
    return COLEX_OK;
}
