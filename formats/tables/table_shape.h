/* Refuses the tables that would be misread as state tables. */
#pragma once

#include "formats/tables/table_layout.h"

/* Refuses a table whose header is missing or repeated, one whose states are its columns, and a
 * matrix of states by states. Each has a message of its own. The draft needs no states yet. */
colex_status colex_check_table_shape(const colex_table_builder *table,
                                     const colex_table_layout *layout);
