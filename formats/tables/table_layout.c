/* Finds the parts of a state table among what people put around them:
 *
 *     Exercise 3                               a title, which does not reach the last column
 *          state   a   b   accepting           the header, which is the first row that does
 *     ->   p       q   p   no
 *          q       -   p   yes
 *     q is the only final state                a note, which is dropped
 *
 * The columns here hold signs, names, targets, targets, and yes or no. Each column is first judged
 * by its own cells, and the first that holds neither signs nor yes and no has the names. */
#include "formats/tables/table_layout.h"

#include "formats/tables/table_marks.h"

void colex_table_layout_release(colex_table_layout *layout)
{
    colex_free(layout->columns);
    colex_free(layout->filled_row_pool);
}

/* ---- Rows ---- */

/* Whether a row below the header is a note, and not a state that has no targets. A note has one
 * filled cell. If that begins or ends with a mark, it must be a legend such as "* = accepting".
 * Otherwise it must follow a gap, or have several words and not be a set. `line_above` is that of
 * the nearest row above that is no note. */
static bool is_note(const colex_grid *grid, size_t row, size_t line_above)
{
    if (colex_count_filled_cells(grid, row) > 1)
        return false;
    colex_span text = colex_last_cell(grid, row);
    const uint8_t marks = colex_take_state_marks(&text);
    if (marks)
        return colex_begins(text, "=");
    const bool follows_gap = colex_row_line(grid, row) > line_above + 1;
    const bool is_sentence = colex_contains(text, " ") && !colex_begins(text, "{");
    return follows_gap || is_sentence;
}

static void drop_notes(colex_grid *grid, size_t header)
{
    size_t kept = header + 1;
    for (size_t row = header + 1; row < grid->rows.count; row++) {
        if (is_note(grid, row, colex_row_line(grid, kept - 1)))
            continue;
        grid->rows.items[kept] = grid->rows.items[row];
        kept++;
    }
    grid->rows.count = kept;
}

static size_t greatest_width(const colex_grid *grid)
{
    size_t width = 0;
    for (size_t row = 0; row < grid->rows.count; row++)
        width = COLEX_MAX(width, colex_row_width(grid, row));
    return width;
}

/* The last column in which some cell has more than marks, or 0. Later ones need no heading. */
static size_t last_column_with_text(const colex_grid *grid)
{
    size_t last = 0;
    for (size_t row = 0; row < grid->rows.count; row++)
        for (size_t column = last + 1; column < colex_row_width(grid, row); column++)
            if (colex_state_name_in(colex_cell_at(grid, row, column)).length > 0)
                last = column;
    return last;
}

/* Gives the first row that has text in the last column, or the count of rows if none has. The rows
 * before it are titles. One with too many cells for a title is more likely a header that lacks a
 * symbol, and is refused. */
static colex_status find_header(const colex_table_builder *table, size_t *header)
{
    enum { MOST_CELLS_OF_A_TITLE = 2 };
    const colex_grid *const grid = &table->grid;
    const size_t last_column = last_column_with_text(grid);
    size_t row = 0;
    while (row < grid->rows.count && colex_cell_at(grid, row, last_column).length == 0) {
        if (colex_count_filled_cells(grid, row) > MOST_CELLS_OF_A_TITLE)
            return colex_input_fail(
                table->draft->input, colex_row_line(grid, row),
                "this looks like the header, but column %zu has no symbol in it",
                colex_column_number(grid, last_column));
        row++;
    }
    *header = row;
    return COLEX_OK;
}

/* ---- The filled cells of each column ---- */

/* Allocates the columns and their pool, if the table is within the limits of an automaton. */
static colex_status allocate_columns(const colex_table_builder *table, colex_table_layout *layout)
{
    const colex_grid *const grid = &table->grid;
    const size_t first_row = layout->header + 1;
    size_t filled_cells = 0;
    for (size_t row = first_row; row < grid->rows.count; row++)
        filled_cells += colex_count_filled_cells(grid, row);
    COLEX_TRY(colex_check_states(table->context, grid->rows.count - first_row));
    if (layout->column_count > COLEX_MOST_STATES)
        return colex_fail(table->context, COLEX_LIMIT, "the table has too many columns");
    COLEX_TRY(colex_check_arcs(table->context, filled_cells));

    layout->columns = COLEX_NEW(table->context, colex_column, layout->column_count);
    layout->filled_row_pool = COLEX_NEW(table->context, size_t, filled_cells);
    return layout->columns && layout->filled_row_pool ? COLEX_OK : COLEX_NO_MEMORY;
}

/* A counting sort of the filled cells by column. */
static void list_filled_rows(const colex_grid *grid, colex_table_layout *layout)
{
    colex_column *const columns = layout->columns;
    for (size_t row = layout->header + 1; row < grid->rows.count; row++)
        for (size_t column = 0; column < colex_row_width(grid, row); column++)
            if (colex_cell_at(grid, row, column).length > 0)
                columns[column].filled_count++;

    size_t *next_slice = layout->filled_row_pool;
    for (size_t column = 0; column < layout->column_count; column++) {
        columns[column].filled_rows = next_slice;
        next_slice += columns[column].filled_count;
        columns[column].filled_count = 0; /* it grows back as the slice is filled */
    }

    for (size_t row = layout->header + 1; row < grid->rows.count; row++) {
        for (size_t column = 0; column < colex_row_width(grid, row); column++) {
            if (colex_cell_at(grid, row, column).length == 0)
                continue;
            colex_column *const filled = &columns[column];
            filled->filled_rows[filled->filled_count] = row;
            filled->filled_count++;
        }
    }
}

/* ---- The roles of the columns ---- */

static bool has_only_yes_and_no(const colex_grid *grid, const colex_table_layout *layout,
                                size_t column)
{
    const colex_column *const cells = &layout->columns[column];
    for (size_t i = 0; i < cells->filled_count; i++) {
        const colex_span cell = colex_cell_at(grid, cells->filled_rows[i], column);
        if (!colex_says_yes(cell) && !colex_says_no(cell))
            return false;
    }
    return true;
}

static bool has_only_signs(const colex_grid *grid, const colex_table_layout *layout, size_t column)
{
    const colex_column *const cells = &layout->columns[column];
    for (size_t i = 0; i < cells->filled_count; i++) {
        const colex_span cell = colex_cell_at(grid, cells->filled_rows[i], column);
        if (colex_state_name_in(cell).length > 0)
            return false;
    }
    return true;
}

/* A column after the names that has a heading is never one of signs. Its heading is a symbol, even
 * if no state has a target on it. */
static colex_column_role role_of(const colex_grid *grid, const colex_table_layout *layout,
                                 size_t column, bool follows_names)
{
    const colex_span heading = colex_heading_at(grid, layout, column);
    if (colex_mark_of_heading(heading) && has_only_yes_and_no(grid, layout, column))
        return COLEX_COLUMN_YES_OR_NO;
    const bool may_hold_signs = !follows_names || heading.length == 0;
    if (may_hold_signs && has_only_signs(grid, layout, column))
        return COLEX_COLUMN_SIGNS;
    return follows_names ? COLEX_COLUMN_TARGETS : COLEX_COLUMN_NAMES;
}

static colex_status assign_roles(const colex_table_builder *table, colex_table_layout *layout)
{
    bool has_names = false;
    for (size_t column = 0; column < layout->column_count; column++) {
        COLEX_TICK(table->context, 1 + layout->columns[column].filled_count);
        const colex_column_role role = role_of(&table->grid, layout, column, has_names);
        layout->columns[column].role = role;
        if (role == COLEX_COLUMN_NAMES) {
            layout->names_column = column;
            has_names = true;
        }
    }
    if (!has_names)
        return colex_input_fail(table->draft->input, table->draft->line,
                                "no column names the states");
    return COLEX_OK;
}

/* ---- Names in a later column ---- */

/* Whether the column counts up in steps of one, as when pandas or R numbers the rows. */
static bool has_row_numbers(const colex_grid *grid, const colex_table_layout *layout, size_t column)
{
    const size_t first_row = layout->header + 1;
    uint64_t previous = 0;
    for (size_t row = first_row; row < grid->rows.count; row++) {
        uint64_t number = 0;
        if (!colex_span_number(colex_cell_at(grid, row, column), &number))
            return false;
        if (row > first_row && number != previous + 1)
            return false;
        previous = number;
    }
    return true;
}

/* The first column after the names that is headed "state", or SIZE_MAX. */
static size_t find_later_state_heading(const colex_grid *grid, const colex_table_layout *layout)
{
    for (size_t column = layout->names_column + 1; column < layout->column_count; column++)
        if (colex_is_one_of(colex_heading_at(grid, layout, column), "state states"))
            return column;
    return SIZE_MAX;
}

/* A later column that is headed "state" holds the names, if the column that was taken for them
 * proves to be something else:
 *
 * 1. It numbers the rows, under no heading or under "#". It is then passed over.
 * 2. Its heading is one character, as in "a,b,state", and so is a symbol. The exceptions are Q and
 *    δ, which are usual in the corner of a table.
 *
 * In every other case the names stay where they are, and "state" is a symbol. */
static void reconsider_names(const colex_grid *grid, colex_table_layout *layout)
{
    const size_t former = layout->names_column;
    const colex_span corner = colex_heading_at(grid, layout, former);
    if (colex_count_chars(corner) > 1 || colex_is_one_of(corner, "Q δ Δ"))
        return;
    const size_t later = find_later_state_heading(grid, layout);
    if (later == SIZE_MAX)
        return;

    const bool may_head_numbers = corner.length == 0 || colex_span_is(corner, "#");
    if (may_head_numbers && has_row_numbers(grid, layout, former))
        layout->columns[former].role = COLEX_COLUMN_PASSED_OVER;
    else if (corner.length > 0)
        layout->columns[former].role = COLEX_COLUMN_TARGETS;
    else
        return;
    layout->columns[later].role = COLEX_COLUMN_NAMES;
    layout->names_column = later;
}

colex_status colex_table_layout_find(colex_table_builder *table, colex_table_layout *layout)
{
    colex_grid *const grid = &table->grid;
    layout->column_count = greatest_width(grid);
    COLEX_TRY(find_header(table, &layout->header));
    if (layout->header < grid->rows.count)
        drop_notes(grid, layout->header);
    if (layout->header + 1 >= grid->rows.count)
        return colex_input_fail(table->draft->input, 0, "the table has no row below its header");
    table->draft->line = colex_row_line(grid, layout->header);

    COLEX_TRY(allocate_columns(table, layout));
    list_filled_rows(grid, layout);
    COLEX_TRY(assign_roles(table, layout));
    reconsider_names(grid, layout);
    return COLEX_OK;
}
