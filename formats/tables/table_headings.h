/* The headings of a state table: which symbols they name, and which of them name none. */
#pragma once

#include "formats/tables/table_layout.h"

/* The part of a column's heading that gives its symbols. That is "a" for "Input a", "on a" and
 * "δ(q, a)", and otherwise all of the heading. */
colex_span colex_symbols_of_column(const colex_table_builder *table,
                                   const colex_table_layout *layout, size_t column);

/* Goes over the columns of targets. It refuses a heading that cannot be a symbol, gives prose and
 * ε-closures the role COLEX_COLUMN_PASSED_OVER, and warns of one heading that may be no symbol. The
 * draft must have the states of all rows. */
colex_status colex_review_headings(const colex_table_builder *table, colex_table_layout *layout);
