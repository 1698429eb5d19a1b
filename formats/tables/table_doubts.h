/* Tables that would be misread as having a row for each state and a column for each symbol. Other
 * shapes are refused by name, and headings that may be no symbols get a warning. */
#pragma once

#include "formats/tables/table_layout.h"

/* Refuses a table whose states are columns, or whose header is missing or repeated. It comes before
 * the states are added. */
colex_status colex_check_table_shape(const colex_table_builder *table,
                                     const colex_table_layout *layout);

/* Finds the columns that are remarks, and checks the headings of the others. It comes after the
 * states are added. */
colex_status colex_check_headings(const colex_table_builder *table, colex_table_layout *layout);

/* The symbols that a heading names: "a" for "Input a", "on a" and "δ(q, a)". */
colex_span colex_symbols_in_heading(const colex_table_builder *table, colex_span heading);

/* Refuses a target that has no row, if some row is named by it and an unknown mark, as "-q" is. */
colex_status colex_check_unknown_mark(const colex_table_builder *table, colex_span target);

/* Warns of a row that is named as a set, and that nothing leads to. It is for a finished table in
 * which some cell had several targets. */
colex_status colex_check_unreached_sets(const colex_table_builder *table);
