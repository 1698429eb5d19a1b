/* Declarations are the rows beside a table that mark its states, such as "#start,p", "Accepting
 * states: q, r" and "final,q". Each begins with a keyword. */
#pragma once

#include "formats/tables/table_builder.h"

/* Moves the declarations whose keyword has a '#' before it, or a ':' or '=' after it, from the grid
 * to the table's `declarations`. Such rows that list the states or the alphabet are dropped. */
colex_status colex_take_punctuated_declarations(colex_table_builder *table);

/* The same for the remaining ones, such as "final,q". Their keyword could be the name of a state,
 * so this is only for a transition list, and it leaves each row that could be a transition.
 * `header` is the row of the list's header, or SIZE_MAX if it has none. */
colex_status colex_take_unpunctuated_declarations(colex_table_builder *table, size_t header);

/* Adds the names of the declared states to a dictionary. */
colex_status colex_collect_declared(const colex_table_builder *table, colex_dictionary *names);

/* Gives the draft's states their declared marks, and warns of the first name that is no state's. */
colex_status colex_apply_declarations(colex_table_builder *table);
