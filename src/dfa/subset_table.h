/* Numbers distinct subsets from 0, in order of arrival. Each is kept as its chunks or as its row,
 * whichever is shorter. */
#pragma once

#include "dfa/subset.h"

/* All zero but for `words`, the length of a row, is empty. */
typedef struct colex_subset_table {
    uint32_t words;
    colex_dictionary keys;
    colex_numbers rows; /* room for those of the subsets being added */
} colex_subset_table;

void colex_subset_table_release(colex_subset_table *table);

static inline size_t colex_subset_table_count(const colex_subset_table *table)
{
    return colex_dictionary_count(&table->keys);
}

/* The number of each subset. Several at once are quicker, since their reads from memory overlap. */
colex_status colex_subset_table_intern(colex_context *context, colex_subset_table *table,
                                       const colex_subset *subsets, size_t count,
                                       uint32_t *numbers);

/* `room` is for a chunk a word. */
colex_subset colex_subset_table_load(const colex_subset_table *table, uint32_t number,
                                     colex_chunk *room);

/* Some members of a stored subset that the row lacks, or 0. */
colex_chunk colex_subset_table_excess(const colex_subset_table *table, uint32_t number,
                                      const uint32_t *row);
