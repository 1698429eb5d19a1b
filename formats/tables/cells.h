/* The cells of a table in CSV, TSV or Markdown. Rows and columns are numbered from 0. The number of
 * a row is not that of its line in the file, since many lines are no rows. */
#pragma once

#include "formats/io/input.h"

/* The delimiter of Markdown. A table that has any other delimiter is read as CSV. */
enum { COLEX_MARKDOWN_BAR = '|' };

/* The tab, semicolon, bar or comma that splits the most lines near the beginning of the text, or 0
 * if none of them splits two lines. */
char colex_find_delimiter(colex_span text);

/* Takes the next cell of a line and the delimiter after it. Gives the cell with its markup, but
 * without blanks at either end. */
colex_span colex_take_cell(colex_span *line, char delimiter);

/* Whether the line is a horizontal rule, such as the "|---|---|" below a header in Markdown. */
bool colex_is_rule(colex_span line);

typedef struct colex_row {
    size_t line;       /* in the file */
    size_t first_cell; /* an index into the grid's `cells` */
    size_t width;      /* its count of cells, up to the last that is not empty; at least 1 */
} colex_row;

typedef COLEX_VECTOR(colex_row) colex_rows;

/* All zero is empty. */
typedef struct colex_grid {
    colex_strings cells; /* row after row, without markup and without blanks at either end */
    /* The rows that have any text. A reader may remove rows. Their cells stay, so a copy of a
     * removed row can still be read. */
    colex_rows rows;
    size_t first_column; /* the leftmost in which some row has text */
    char delimiter;
} colex_grid;

/* Consumes the whole input. On failure the grid still needs its release. */
colex_status colex_grid_read(colex_input *input, colex_grid *grid);
void colex_grid_release(colex_grid *grid);

static inline size_t colex_row_width(const colex_grid *grid, size_t row)
{
    return grid->rows.items[row].width;
}

static inline size_t colex_row_line(const colex_grid *grid, size_t row)
{
    return grid->rows.items[row].line;
}

/* The text of a cell, which is empty beyond the row's width. The first function takes any row that
 * the grid has had, and the second takes the number of a row that it still has. */
static inline colex_span colex_cell_in(const colex_grid *grid, colex_row row, size_t column)
{
    if (column >= row.width)
        return colex_span_of("");
    return colex_strings_at(&grid->cells, row.first_cell + column);
}

static inline colex_span colex_cell_at(const colex_grid *grid, size_t row, size_t column)
{
    return colex_cell_in(grid, grid->rows.items[row], column);
}

/* The rightmost cell of a row that is not empty. */
static inline colex_span colex_last_cell(const colex_grid *grid, size_t row)
{
    return colex_cell_at(grid, row, colex_row_width(grid, row) - 1);
}

/* How many of a row's cells are not empty. */
size_t colex_count_filled_cells(const colex_grid *grid, size_t row);

/* The number, from 1, by which a message names a column. */
size_t colex_column_number(const colex_grid *grid, size_t column);
