/* A table with a row for each state: which row is its header, and what each column holds. */
#pragma once

#include "formats/tables/table_builder.h"

typedef enum colex_column_role {
    COLEX_COLUMN_SIGNS, /* marks such as -> and *, or nothing */
    COLEX_COLUMN_FLAGS, /* yes and no, under a heading such as "accepting" */
    COLEX_COLUMN_NAMES,
    COLEX_COLUMN_TARGETS,
    COLEX_COLUMN_REMARKS /* it is passed over */
} colex_column_role;

/* All zero is empty. */
typedef struct colex_table_layout {
    size_t header; /* its row; those after it are the states, in order */
    size_t columns;
    colex_column_role *roles;
    size_t names; /* their column */
    /* By column, the rows below the header that have text in it. They let a wide table with short
     * rows be read in time that follows its size. They are kept as a graph, with an arc from each
     * column's number to each such row's number. */
    colex_graph filled_rows;
} colex_table_layout;

/* Drops notes from the grid's rows, and sets the draft's line. On failure the layout still needs
 * its release. */
colex_status colex_table_layout_find(colex_table_builder *table, colex_table_layout *layout);
void colex_table_layout_release(colex_table_layout *layout);
