/* An observation table, as in Angluin's learning of DFAs. It has a column for each of some
 * suffixes, and the row of a subset says which of them the subset accepts. Subsets with different
 * rows have different languages, and so are different states of the minimum DFA. */
#pragma once

#include "dfa/lazy_dfa.h"

/* A row is a bitset of columns. All zero needs no release. */
typedef struct colex_observation_table {
    colex_context *context;
    uint32_t row_words;        /* the length of a row */
    uint32_t *state_rows;      /* the row of each of the NFA's states alone, and then `buffer` */
    uint32_t *buffer;          /* for one row */
    colex_dictionary distinct; /* numbers the rows of the subsets that were asked about */
} colex_observation_table;

/* Prepares a zeroed table, which needs its release on failure too. `backward` is the lazy DFA of
 * the reversed NFA. Column i is for a suffix that, read backwards, leads it to the state
 * `suffixes->items[i]`, which may be COLEX_NONE. That state's subset is the set of the NFA's states
 * that accept the suffix. */
colex_status colex_observation_table_init(const colex_lazy_dfa *backward,
                                          const colex_numbers *suffixes,
                                          colex_observation_table *table);
void colex_observation_table_release(colex_observation_table *table);

/* The number of a subset's row. The distinct rows are numbered from 0, in order of arrival. */
colex_status colex_observation_table_row(colex_observation_table *table, colex_subset subset,
                                         uint32_t *row);

/* `numbers` comes with the numbers of k different rows, where k is at least 1. They are replaced by
 * at most k - 1 columns, in ascending order, such that any two of the rows differ in one. */
colex_status colex_separating_suffixes(const colex_observation_table *table,
                                       colex_numbers *numbers);
