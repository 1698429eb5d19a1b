/* Whether a table has a row for each transition, such as "p,a,q", and in which columns. */
#pragma once

#include "formats/tables/table_builder.h"

typedef struct colex_list_layout {
    size_t first_row; /* after the titles and the header */
    size_t source;    /* these three are columns */
    size_t symbol;
    size_t target;
    size_t columns;
} colex_list_layout;

/* If the table is such a list, this sets `*is_list`, the layout and the draft's line, and drops the
 * rows that are no transitions. Otherwise it leaves the table as it was. */
colex_status colex_list_layout_find(colex_table_builder *table, colex_list_layout *layout,
                                    bool *is_list);
