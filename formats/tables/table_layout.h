/* The layout of a state table: which row is its header, and what each column holds. */
#pragma once

#include "formats/tables/table_builder.h"

typedef enum colex_column_role {
    COLEX_COLUMN_SIGNS,      /* marks such as -> and *, or nothing at all */
    COLEX_COLUMN_YES_OR_NO,  /* under a heading such as "accepting" */
    COLEX_COLUMN_NAMES,      /* the states that the rows describe; one column has this role */
    COLEX_COLUMN_TARGETS,    /* where those go on the symbols of the heading */
    COLEX_COLUMN_PASSED_OVER /* prose, ε-closures or the numbers of the rows */
} colex_column_role;

typedef struct colex_column {
    colex_column_role role;
    /* The rows below the header that have text in this column, in ascending order. With these, a
     * wide table of short rows is read in time proportional to its file, and not to its area. */
    uint32_t filled_count;
    size_t *filled_rows; /* a slice of the layout's `filled_row_pool` */
} colex_column;

/* All zero is empty. */
typedef struct colex_table_layout {
    size_t header;       /* its row; each later row is a state, and there is at least one */
    size_t names_column; /* its heading is called the corner */
    size_t column_count;
    colex_column *columns;
    size_t *filled_row_pool;
} colex_table_layout;

/* Fills an empty layout, removes the notes from the grid, and sets the draft's line to that of the
 * header. On failure the layout still needs its release. */
colex_status colex_table_layout_find(colex_table_builder *table, colex_table_layout *layout);
void colex_table_layout_release(colex_table_layout *layout);

static inline colex_span colex_heading_at(const colex_grid *grid, const colex_table_layout *layout,
                                          size_t column)
{
    return colex_cell_at(grid, layout->header, column);
}

static inline bool colex_column_has_targets(const colex_table_layout *layout, size_t column)
{
    return layout->columns[column].role == COLEX_COLUMN_TARGETS;
}
