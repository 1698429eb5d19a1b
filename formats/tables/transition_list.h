/* Reads a transition list, which has a row for each transition. */
#pragma once

#include "formats/tables/list_layout.h"

/* Adds the states and the transitions to the draft. State 0 is the first transition's source. */
colex_status colex_read_transition_list(colex_table_builder *table,
                                        const colex_list_layout *layout);

/* In a list any text passes for a state, so a misspelt name would go unnoticed. This warns of the
 * first state that cannot be entered or leads nowhere. Call it once all marks are known. */
colex_status colex_check_listed_states(const colex_table_builder *table);
