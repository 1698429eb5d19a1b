/* In a state table the cells name rows. Two other shapes look much the same, and are told by what
 * their cells and their headings name:
 *
 *     a state table        transposed           a matrix
 *
 *         a   b                p   q                p   q
 *     p   q   p            a   q   q            p   b   a
 *     q   q   p            b   p   p            q   b   a
 *
 * Even a state table may have targets that lack a row, so the majority of the cells decides. */
#include "formats/tables/table_shape.h"

#include "formats/tables/table_marks.h"

#define EXPECTED_SHAPE "give each state a row and each symbol a column"

/* ---- What the cells name ---- */

typedef struct table_names {
    colex_dictionary of_rows;
    colex_dictionary of_columns;
} table_names;

static void table_names_release(table_names *names)
{
    colex_dictionary_release(&names->of_rows);
    colex_dictionary_release(&names->of_columns);
}

/* Counts over the columns after the names, with some row taken as the header. */
typedef struct table_census {
    size_t headings; /* that are not empty */
    size_t headings_naming_rows;
    bool heading_marks_start; /* some heading is like "->p" */
    size_t cells;             /* that give a target */
    size_t cells_naming_rows;
    size_t cells_naming_columns;
    bool rows_have_own_names; /* every row has a name, and no two have the same */
} table_census;

/* Matches "->p". An arrow before anything but a letter, as in "->" and ">=", may be a symbol. */
static bool is_marked_as_start(colex_span heading)
{
    const uint8_t marks = colex_take_state_marks(&heading);
    const bool has_name = heading.length > 0 && colex_is_letter((unsigned char)heading.data[0]);
    return (marks & COLEX_START) && has_name;
}

static void count_heading(const table_names *names, colex_span heading, table_census *census)
{
    if (heading.length > 0)
        census->headings++;
    if (colex_has_state_name(&names->of_rows, heading))
        census->headings_naming_rows++;
    if (is_marked_as_start(heading))
        census->heading_marks_start = true;
}

/* A set is judged by its first member, unless it is the name of a row as a whole. */
static void count_cell(const table_names *names, colex_span cell, table_census *census)
{
    if (colex_means_no_target(cell))
        return;
    const colex_span members = colex_skip(cell, "{[(");
    const colex_span first_member = colex_strip(colex_until(members, ",;}])"));
    census->cells++;
    if (colex_has_state_name(&names->of_rows, cell) ||
        colex_has_state_name(&names->of_rows, first_member))
        census->cells_naming_rows++;
    if (colex_has_state_name(&names->of_columns, first_member))
        census->cells_naming_columns++;
}

static colex_status take_census(const colex_table_builder *table, const colex_table_layout *layout,
                                size_t header, table_census *census)
{
    const colex_grid *const grid = &table->grid;
    assert(header < grid->rows.count);
    const size_t first_row = header + 1;
    const size_t first_column = layout->names_column + 1;
    *census = (table_census){0};

    COLEX_SCOPED(table_names) names = {0};
    for (size_t row = first_row; row < grid->rows.count; row++) {
        const colex_span name = colex_cell_at(grid, row, layout->names_column);
        COLEX_TRY(colex_note_state_name(table->context, &names.of_rows, name));
    }
    census->rows_have_own_names =
        colex_dictionary_count(&names.of_rows) == grid->rows.count - first_row;

    for (size_t column = first_column; column < layout->column_count; column++) {
        const colex_span heading = colex_cell_at(grid, header, column);
        COLEX_TRY(colex_note_state_name(table->context, &names.of_columns, heading));
        count_heading(&names, heading, census);
    }
    for (size_t row = first_row; row < grid->rows.count; row++) {
        for (size_t column = first_column; column < colex_row_width(grid, row); column++)
            if (colex_column_has_targets(layout, column))
                count_cell(&names, colex_cell_at(grid, row, column), census);
        COLEX_TICK(table->context, colex_row_width(grid, row));
    }
    return COLEX_OK;
}

/* ---- Transposed tables and matrices ---- */

/* At least half of the cells name rows. */
static bool looks_like_state_table(const table_census *census)
{
    return 2 * census->cells_naming_rows >= census->cells;
}

/* Most cells name columns. If the names of the rows repeat, the file is more likely a transition
 * list, for which a later refusal has better advice. */
static bool looks_transposed(const table_census *census)
{
    const bool most_name_columns = 2 * census->cells_naming_columns > census->cells;
    return !looks_like_state_table(census) && most_name_columns && census->rows_have_own_names;
}

/* There are several headings, and all of them name rows. */
static bool looks_like_matrix(const table_census *census)
{
    return !looks_like_state_table(census) && census->headings > 1 &&
           census->headings_naming_rows == census->headings;
}

static colex_status refuse_transposed(const colex_table_builder *table, size_t header)
{
    return colex_input_fail(table->draft->input, colex_row_line(&table->grid, header),
                            "the states of this table seem to be its columns, but states "
                            "must be rows; transpose it, to " EXPECTED_SHAPE);
}

static colex_status check_orientation(const colex_table_builder *table,
                                      const colex_table_layout *layout)
{
    table_census census = {0};
    COLEX_TRY(take_census(table, layout, layout->header, &census));
    if (looks_transposed(&census) || census.heading_marks_start)
        return refuse_transposed(table, layout->header);
    if (looks_like_matrix(&census))
        return colex_input_fail(table->draft->input, colex_row_line(&table->grid, layout->header),
                                "this looks like a matrix, with states along both sides and "
                                "symbols in its cells, which is not read; " EXPECTED_SHAPE);

    /* A transposed table may have a row of marks above the names of its states. That row would have
     * been taken for the header, and would have gaps. So the next row is tried as well. */
    const size_t columns_after_names = layout->column_count - layout->names_column - 1;
    const bool header_has_gaps = census.headings < columns_after_names;
    if (looks_like_state_table(&census) || !header_has_gaps)
        return COLEX_OK;
    const size_t next_row = layout->header + 1;
    COLEX_TRY(take_census(table, layout, next_row, &census));
    return looks_transposed(&census) ? refuse_transposed(table, next_row) : COLEX_OK;
}

/* ---- A missing or repeated header ---- */

/* Whether a row begins with the same two cells as the header. A corner of one character, such as Q,
 * proves nothing, since a state may have that name. */
static bool repeats_header(const colex_grid *grid, const colex_table_layout *layout, size_t row)
{
    const size_t names = layout->names_column;
    const colex_span corner = colex_heading_at(grid, layout, names);
    if (!colex_span_equal(colex_cell_at(grid, row, names), corner) || colex_is_one_char(corner))
        return false;
    const colex_span next_heading = colex_heading_at(grid, layout, names + 1);
    return colex_span_equal(colex_cell_at(grid, row, names + 1), next_heading);
}

colex_status colex_check_table_shape(const colex_table_builder *table,
                                     const colex_table_layout *layout)
{
    const colex_draft *const draft = table->draft;
    const colex_grid *const grid = &table->grid;
    colex_span corner = colex_heading_at(grid, layout, layout->names_column);
    const uint8_t corner_marks = colex_take_state_marks(&corner);
    if (corner_marks && corner.length > 0)
        return colex_input_fail(
            draft->input, draft->line,
            "the state '%.*s' comes before any header; the first row names the symbols",
            COLEX_QUOTE(corner));
    for (size_t row = layout->header + 1; row < grid->rows.count; row++)
        if (repeats_header(grid, layout, row))
            return colex_input_fail(draft->input, colex_row_line(grid, row),
                                    "the header comes again, so the file seems to have several "
                                    "tables; give each a file of its own");
    return check_orientation(table, layout);
}
