/* A hash table that numbers distinct subsets from 0, in order of arrival. */
#pragma once

#include "dfa/subset.h"

/* A table in which all but `words` is zero is empty. */
typedef struct colex_subset_table {
    uint32_t words;        /* the length of a bitset of the NFA's states */
    colex_dictionary keys; /* one for each subset, with the subset's number */
    colex_numbers bitsets; /* room for the keys of one batch of subsets that are being added */
} colex_subset_table;

/* Leaves the table empty, and ready for use. */
void colex_subset_table_release(colex_subset_table *table);

static inline size_t colex_subset_table_count(const colex_subset_table *table)
{
    return colex_dictionary_count(&table->keys);
}

/* Writes the number of each of `count` subsets, and adds those that are new. One call for several
 * is quicker than a call for each, since their reads from memory overlap. */
colex_status colex_subset_table_intern(colex_context *context, colex_subset_table *table,
                                       const colex_subset *subsets, size_t count,
                                       uint32_t *numbers);

/* Copies the subset with this number to `buffer`. */
colex_subset colex_subset_table_load(const colex_subset_table *table, uint32_t number,
                                     colex_chunk *buffer);

/* The first chunk of the difference between the subset with this number and a bitset. It is 0
 * exactly when the bitset has all of the subset. */
colex_chunk colex_subset_table_first_missing(const colex_subset_table *table, uint32_t number,
                                             const uint32_t *bitset);
