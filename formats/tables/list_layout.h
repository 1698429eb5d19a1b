/* Whether a table is a transition list, with rows such as "p,a,q", and which column holds what. */
#pragma once

#include "formats/tables/table_builder.h"

typedef struct colex_list_layout {
    size_t first_row; /* that of the first transition; the header, if any, is the row before it */
    size_t source_column;
    size_t symbol_column;
    size_t target_column;
    size_t width; /* no transition may have more cells than this */
} colex_list_layout;

/* Sets `*is_list`. For a list, this also sets the layout and the draft's line, and removes titles,
 * notes, comments and declarations from the grid. Otherwise it leaves the table as it was. */
colex_status colex_list_layout_find(colex_table_builder *table, colex_list_layout *layout,
                                    bool *is_list);
