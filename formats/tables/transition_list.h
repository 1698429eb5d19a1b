/* A table that has a row for each transition, such as "p,a,q". Lines such as "#start,p" and
 * "#final,q" may mark its states. */
#pragma once

#include "formats/tables/table_builder.h"

/* Fills the draft and sets `*is_list` if the grid has that shape, and otherwise does nothing. State
 * 0 is then the first transition's source. */
colex_status colex_read_transition_list(colex_table_builder *table, bool *is_list);
