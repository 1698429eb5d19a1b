/* Lines beside a table that mark its states: "#start,p", "Accepting states: q, r" or "final,q". */
#pragma once

#include "formats/tables/table_builder.h"

/* Each moves such rows from the grid to the table's `declarations`, and drops those that list the
 * states or the alphabet. The first takes the rows that have a '#' or a colon. A *bare* keyword may
 * instead be a state or a symbol, so the second is only for a list of transitions, and leaves the
 * rows that could be one. `header` is the row of the list's header, or SIZE_MAX. */
colex_status colex_take_declarations(colex_table_builder *table);
colex_status colex_take_bare_declarations(colex_table_builder *table, size_t header);

/* Adds the words of the declarations to a dictionary. */
colex_status colex_collect_declared(const colex_table_builder *table, colex_dictionary *names);

/* Gives the draft's states their marks. A name that is no state's gets a warning. */
colex_status colex_apply_declarations(colex_table_builder *table);
