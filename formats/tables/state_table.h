/* Reads a state table, which has a row for each state and a column for each symbol. */
#pragma once

#include "formats/tables/table_builder.h"

/* Adds the states and the transitions to the draft. The states are numbered in the order of their
 * rows. `*has_split_cell` tells whether some cell was read as several targets. */
colex_status colex_read_state_table(colex_table_builder *table, bool *has_split_cell);

/* A cell such as "{q1,q0}" is split although it may mean the row "{q0,q1}". This warns of the first
 * row that is named as a set and that nothing leads to. Call it if some cell was split, once all
 * marks are known. */
colex_status colex_check_unreached_sets(const colex_table_builder *table);
