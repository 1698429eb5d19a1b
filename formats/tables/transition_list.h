/* Reading a table that has a row for each transition. */
#pragma once

#include "formats/tables/list_layout.h"

/* Adds the states and the transitions to the draft. State 0 is the first transition's source. */
colex_status colex_read_transition_list(colex_table_builder *table,
                                        const colex_list_layout *layout);

/* In a list any text passes for a state. Once the marks are known, this warns of the first state
 * that is of no use, since it is more likely a slip. */
colex_status colex_check_listed_states(const colex_table_builder *table);
