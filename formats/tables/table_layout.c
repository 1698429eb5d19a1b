#include "formats/tables/table_layout.h"

#include "formats/tables/table_marks.h"

void colex_table_layout_release(colex_table_layout *layout)
{
    colex_free(layout->roles);
    colex_graph_release(&layout->filled_rows);
}

/* ---- Rows ---- */

/* In a row of its own: a legend such as "* = accepting", a sentence, or anything after a gap. */
static bool is_note(const colex_grid *grid, size_t row, size_t line_before)
{
    colex_span text = colex_cell_at(grid, row, grid->rows.items[row].count - 1);
    if (colex_count_texts(grid, row) > 1)
        return false;
    if (colex_take_state_marks(&text))
        return colex_begins(text, "=");
    return grid->rows.items[row].line > line_before + 1 ||
           (colex_contains(text, " ") && !colex_begins(text, "{"));
}

static void drop_notes(colex_grid *grid, size_t header)
{
    size_t kept = header + 1;
    for (size_t row = kept; row < grid->rows.count; row++)
        if (!is_note(grid, row, grid->rows.items[kept - 1].line))
            grid->rows.items[kept++] = grid->rows.items[row];
    grid->rows.count = kept;
}

/* The header is the first row that reaches the last column; titles come before it. */
static colex_status find_header(colex_table_builder *table, colex_table_layout *layout)
{
    colex_grid *const grid = &table->grid;
    const colex_input *const input = table->draft->input;
    size_t last = 0;
    for (size_t row = 0; row < grid->rows.count; row++) {
        layout->columns = COLEX_MAX(layout->columns, grid->rows.items[row].count);
        for (size_t column = last; column < grid->rows.items[row].count; column++)
            if (colex_state_name_in(colex_cell_at(grid, row, column)).length)
                last = column;
    }
    size_t header = 0;
    for (; header < grid->rows.count && !colex_cell_at(grid, header, last).length; header++)
        if (colex_count_texts(grid, header) > 2)
            return colex_input_fail(
                input, grid->rows.items[header].line,
                "this looks like the header, but column %zu has no symbol in it",
                colex_column_number(grid, last));
    if (header < grid->rows.count)
        drop_notes(grid, header);
    if (header + 1 >= grid->rows.count)
        return colex_input_fail(input, 0, "the table has no row below its header");
    layout->header = header;
    table->draft->line = grid->rows.items[header].line;
    return COLEX_OK;
}

static colex_status find_filled_rows(const colex_table_builder *table, colex_table_layout *layout)
{
    const colex_grid *const grid = &table->grid;
    colex_graph *const filled = &layout->filled_rows;
    size_t cells = 0;
    for (size_t row = layout->header + 1; row < grid->rows.count; row++)
        cells += colex_count_texts(grid, row);
    COLEX_TRY(colex_check_states(table->context, grid->rows.count - layout->header - 1));
    if (layout->columns > COLEX_MOST_STATES)
        return colex_fail(table->context, COLEX_LIMIT, "the table has too many columns");
    COLEX_TRY(colex_graph_allocate(table->context, filled, (colex_state)layout->columns, cells));
    for (size_t row = layout->header + 1; row < grid->rows.count; row++)
        for (size_t column = 0; column < grid->rows.items[row].count; column++)
            filled->first[column] += colex_cell_at(grid, row, column).length > 0;
    colex_graph_counts_to_ends(filled);
    for (size_t row = grid->rows.count - 1; row > layout->header; row--)
        for (size_t column = 0; column < grid->rows.items[row].count; column++)
            if (colex_cell_at(grid, row, column).length)
                filled->arcs[--filled->first[column]].target = (colex_state)row;
    return COLEX_OK;
}

/* ---- Columns ---- */

/* The role as far as the column alone tells it. Cells that hold only signs, such as "->" and "*",
 * mark states if their column comes before the names or has no heading. Otherwise the heading is a
 * symbol, and they are its targets. */
static colex_column_role role_of(const colex_grid *grid, const colex_table_layout *layout,
                                 colex_state column, bool follows_names)
{
    const colex_span heading = colex_cell_at(grid, layout->header, column);
    bool has_only_signs = !follows_names || !heading.length;
    bool has_only_flags = colex_mark_of_heading(heading) != 0;
    COLEX_EACH_ARC (row, &layout->filled_rows, column) {
        const colex_span cell = colex_cell_at(grid, row->target, column);
        has_only_signs &= !colex_state_name_in(cell).length;
        has_only_flags &= colex_says_yes(cell) || colex_says_no(cell);
    }
    if (has_only_flags)
        return COLEX_COLUMN_FLAGS;
    return has_only_signs ? COLEX_COLUMN_SIGNS : COLEX_COLUMN_TARGETS;
}

/* As pandas and R number the rows that they write. */
static bool numbers_rows(const colex_grid *grid, const colex_table_layout *layout, size_t column)
{
    uint64_t expected = 0;
    for (size_t row = layout->header + 1; row < grid->rows.count; row++) {
        uint64_t number = 0;
        if (!colex_span_number(colex_cell_at(grid, row, column), &number))
            return false;
        if (row > layout->header + 1 && number != expected)
            return false;
        expected = number + 1;
    }
    return true;
}

static bool heads_states(colex_span heading)
{
    return colex_is_one_of(heading, "state states");
}

/* The names are in the first column that has any, unless its corner is empty or is one character
 * and a later column is headed "state". */
static void choose_names(const colex_grid *grid, colex_table_layout *layout)
{
    const colex_span corner = colex_cell_at(grid, layout->header, layout->names);
    if (colex_count_chars(corner) > 1 || colex_is_one_of(corner, "Q δ Δ"))
        return;
    for (size_t column = layout->names + 1; column < layout->columns; column++) {
        if (!heads_states(colex_cell_at(grid, layout->header, column)))
            continue;
        const bool is_index = (!corner.length || colex_span_is(corner, "#")) &&
                              numbers_rows(grid, layout, layout->names);
        if (!corner.length && !is_index)
            return;
        layout->roles[layout->names] = is_index ? COLEX_COLUMN_REMARKS : COLEX_COLUMN_TARGETS;
        layout->roles[column] = COLEX_COLUMN_NAMES;
        layout->names = column;
        return;
    }
}

static colex_status assign_roles(const colex_table_builder *table, colex_table_layout *layout)
{
    layout->roles = COLEX_NEW(table->context, colex_column_role, layout->columns);
    if (!layout->roles)
        return COLEX_NO_MEMORY;
    bool has_names = false;
    for (colex_state column = 0; column < layout->columns; column++) {
        COLEX_TICK(table->context, 1 + colex_degree(&layout->filled_rows, column));
        layout->roles[column] = role_of(&table->grid, layout, column, has_names);
        if (has_names || layout->roles[column] != COLEX_COLUMN_TARGETS)
            continue;
        layout->roles[column] = COLEX_COLUMN_NAMES;
        layout->names = column;
        has_names = true;
    }
    if (!has_names)
        return colex_input_fail(table->draft->input, table->draft->line,
                                "no column names the states");
    choose_names(&table->grid, layout);
    return COLEX_OK;
}

colex_status colex_table_layout_find(colex_table_builder *table, colex_table_layout *layout)
{
    COLEX_TRY(find_header(table, layout));
    COLEX_TRY(find_filled_rows(table, layout));
    return assign_roles(table, layout);
}
