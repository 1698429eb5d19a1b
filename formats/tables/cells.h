/* The cells of a table in CSV, TSV or Markdown. */
#pragma once

#include "formats/io/input.h"

/* The tab, semicolon, bar or comma that splits the most lines among the first of the text, or 0 if
 * none splits two. */
char colex_find_delimiter(colex_span text);

/* Takes the next cell of a line, as it is written, and the delimiter after it. Quotes and braces
 * shield a delimiter. */
colex_span colex_take_cell(colex_span *line, char delimiter);

/* Whether the line is one such as Markdown has below a header. */
bool colex_is_rule(colex_span line);

typedef struct colex_row {
    size_t line;
    size_t first; /* of its cells in the grid's */
    size_t count;
} colex_row;

typedef COLEX_VECTOR(colex_row) colex_rows;

/* The rows that have any text. All zero is empty. */
typedef struct colex_grid {
    colex_strings cells; /* without markup, or space at either end */
    colex_rows rows;
    size_t first_column; /* that has text in some row */
    char delimiter;
} colex_grid;

/* Consumes the whole input. On failure the grid still needs its release. */
colex_status colex_grid_read(colex_input *input, colex_grid *grid);
void colex_grid_release(colex_grid *grid);

/* Empty past the row's end. */
static inline colex_span colex_cell_in(const colex_grid *grid, colex_row row, size_t column)
{
    return column < row.count ? colex_strings_at(&grid->cells, row.first + column)
                              : colex_span_of("");
}

static inline colex_span colex_cell_at(const colex_grid *grid, size_t row, size_t column)
{
    return colex_cell_in(grid, grid->rows.items[row], column);
}

/* How many of a row's cells are not empty. */
size_t colex_count_texts(const colex_grid *grid, size_t row);

/* The number by which a user knows a column. Markdown's first bar has no column before it. */
static inline size_t colex_column_number(const colex_grid *grid, size_t column)
{
    return grid->delimiter == '|' && grid->first_column ? column : column + 1;
}
