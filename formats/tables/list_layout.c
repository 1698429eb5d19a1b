#include "formats/tables/list_layout.h"

#include "formats/tables/declarations.h"
#include "formats/tables/table_marks.h"

/* ---- A list with a header ---- */

typedef enum heading_kind { SOURCE, SYMBOL, TARGET, REMARK, UNKNOWN, HEADING_KINDS } heading_kind;

/* "From state", "current_state", "NextState" and "Input symbol" go by their first words. */
static heading_kind kind_of_heading(colex_span heading)
{
    (void)colex_take(&heading, "#");
    const size_t suffix = strlen("state");
    const bool ends_in_state =
        heading.length > suffix &&
        colex_is_one_of(colex_from(heading, heading.length - suffix), "state");
    if (ends_in_state)
        heading.length -= suffix;
    const colex_span word = colex_until(heading, " _-");
    if (colex_is_one_of(word, "from source src origin state current present start initial"))
        return SOURCE;
    if (colex_is_one_of(word,
                        "symbol input label letter char character on read reads event trigger"))
        return SYMBOL;
    if (colex_is_one_of(word, "to target destination dest dst next new end") ||
        (ends_in_state && colex_is_one_of(word, "final")))
        return TARGET;
    /* pandas and R leave the column of row numbers without a heading. */
    const bool numbers_rows = !word.length || colex_is_one_of(word, "id no");
    return numbers_rows || colex_heads_remarks(heading) ? REMARK : UNKNOWN;
}

static bool read_header(const colex_grid *grid, size_t row, colex_list_layout *layout)
{
    size_t counts[HEADING_KINDS] = {0};
    size_t columns[HEADING_KINDS] = {0};
    for (size_t column = 0; column < grid->rows.items[row].count; column++) {
        const heading_kind kind = kind_of_heading(colex_cell_at(grid, row, column));
        if (!counts[kind])
            columns[kind] = column;
        counts[kind]++;
    }
    *layout = (colex_list_layout){.first_row = row + 1,
                                  .source = columns[SOURCE],
                                  .symbol = columns[SYMBOL],
                                  .target = columns[TARGET],
                                  .columns = grid->rows.items[row].count};
    return counts[SOURCE] && counts[SYMBOL] == 1 && counts[TARGET] == 1;
}

/* Whether some heading is one that a table with a row for each state would not have. */
static bool is_surely_list_header(const colex_grid *grid, const colex_list_layout *layout)
{
    assert(layout->first_row > 0);
    const size_t header = layout->first_row - 1;
    const colex_span source = colex_cell_at(grid, header, layout->source);
    const colex_span symbol = colex_cell_at(grid, header, layout->symbol);
    const colex_span target = colex_cell_at(grid, header, layout->target);
    const bool target_says_state = colex_contains(target, "tate"); /* with either s or S */
    return colex_is_one_of(source, "from source src") || colex_is_one_of(symbol, "symbol") ||
           target_says_state;
}

/* Under "state,read,end" there may be a row for each state, and two symbols that are words. Then no
 * source comes twice, and the supposed symbols are states. */
static colex_status has_rows_of_states(const colex_table_builder *table,
                                       const colex_list_layout *layout, bool *has_them)
{
    const colex_grid *const grid = &table->grid;
    *has_them = false;
    if (is_surely_list_header(grid, layout))
        return COLEX_OK;
    COLEX_SCOPED(colex_dictionary) sources = {0};
    for (size_t row = layout->first_row; row < grid->rows.count; row++) {
        const colex_span source = colex_cell_at(grid, row, layout->source);
        if (colex_has_state_name(&sources, source))
            return COLEX_OK;
        COLEX_TRY(colex_note_state_name(table->context, &sources, source));
    }
    bool names_state = false;
    bool names_other = false;
    for (size_t row = layout->first_row; row < grid->rows.count; row++) {
        const colex_span cell = colex_cell_at(grid, row, layout->symbol);
        const bool is_state = colex_has_state_name(&sources, cell) || colex_begins(cell, "{");
        names_state |= is_state;
        names_other |= !is_state && !colex_means_no_target(cell);
    }
    *has_them = names_state || !names_other;
    return COLEX_OK;
}

static colex_status check_other_columns(const colex_table_builder *table,
                                        const colex_list_layout *layout)
{
    const size_t header = layout->first_row - 1;
    for (size_t column = 0; column < layout->columns; column++) {
        const colex_span heading = colex_cell_at(&table->grid, header, column);
        const bool is_read =
            column == layout->source || column == layout->symbol || column == layout->target;
        if (!is_read && kind_of_heading(heading) != REMARK)
            return colex_input_fail(
                table->draft->input, table->grid.rows.items[header].line,
                "this is a list of transitions, whose column '%.*s' is not read; "
                "remove it, and mark states with lines such as #start,p and "
                "#final,q",
                COLEX_QUOTE(heading));
    }
    return COLEX_OK;
}

/* ---- A list without one ----
 *
 * A table with a row for each state and two symbols has three columns too. In doubt, a file is read
 * as such a table. It is a list only if one of these holds:
 *
 * 1. A source comes twice, as it cannot in a table.
 * 2. There are declarations, and the first row's source and target are both states.
 * 3. One column has states and the other only symbols, and the first row is like the rest. */

/* What the cells of the second or the third column are like. */
typedef struct column_evidence {
    bool has_state;
    bool has_table_cell; /* a set, a sign for no target, or a yes or no */
} column_evidence;

typedef struct list_evidence {
    /* These two are of the rows after the first, which may be a header. */
    colex_dictionary states; /* their sources, and the states that are declared */
    bool repeats_source;
    column_evidence middle;
    column_evidence last;
} list_evidence;

static void list_evidence_release(list_evidence *evidence)
{
    colex_dictionary_release(&evidence->states);
}

static bool has_three_columns(const colex_grid *grid, const colex_list_layout *layout)
{
    for (size_t row = layout->first_row; row < grid->rows.count; row++)
        if (grid->rows.items[row].count != layout->columns ||
            !colex_cell_at(grid, row, layout->source).length)
            return false;
    return true;
}

static column_evidence examine_column(const colex_grid *grid, size_t column,
                                      const colex_dictionary *states)
{
    column_evidence found = {0};
    for (size_t row = 0; row < grid->rows.count; row++) {
        const colex_span cell = colex_cell_at(grid, row, column);
        const bool is_set = cell.length > 1 && colex_among(cell.data[0], "{[(");
        const colex_span first_item = colex_until(colex_skip(cell, "{"), ",;}");
        if (!found.has_state)
            found.has_state =
                colex_has_state_name(states, cell) || colex_has_state_name(states, first_item);
        if (!found.has_table_cell)
            found.has_table_cell = is_set || colex_means_no_target(cell) ||
                                   colex_names_dead_state(cell) ||
                                   colex_is_one_of(cell, "yes no true false");
    }
    return found;
}

static colex_status gather_evidence(const colex_table_builder *table,
                                    const colex_list_layout *layout, list_evidence *evidence)
{
    const colex_grid *const grid = &table->grid;
    for (size_t row = layout->first_row + 1; row < grid->rows.count; row++) {
        const colex_span source = colex_cell_at(grid, row, layout->source);
        evidence->repeats_source |= colex_has_state_name(&evidence->states, source);
        COLEX_TRY(colex_note_state_name(table->context, &evidence->states, source));
    }
    COLEX_TRY(colex_collect_declared(table, &evidence->states));
    evidence->middle = examine_column(grid, layout->symbol, &evidence->states);
    evidence->last = examine_column(grid, layout->target, &evidence->states);
    return COLEX_OK;
}

/* Whether the first row's source is marked, is declared, or comes again as a source or a target. */
static bool begins_with_state(const colex_grid *grid, const colex_list_layout *layout,
                              const list_evidence *evidence)
{
    colex_span corner = colex_cell_at(grid, layout->first_row, layout->source);
    if (colex_take_state_marks(&corner) || colex_has_state_name(&evidence->states, corner))
        return true;
    for (size_t row = layout->first_row; row < grid->rows.count; row++)
        if (colex_span_equal(corner, colex_state_name_in(colex_cell_at(grid, row, layout->target))))
            return true;
    return false;
}

static colex_status find_bare_list(const colex_table_builder *table, colex_list_layout *layout,
                                   bool *is_list)
{
    const colex_grid *const grid = &table->grid;
    assert(grid->rows.count > 0 && layout->first_row == 0);
    if (!has_three_columns(grid, layout))
        return COLEX_OK;
    COLEX_SCOPED(list_evidence) evidence = {0};
    COLEX_TRY(gather_evidence(table, layout, &evidence));
    const bool is_order_known = evidence.middle.has_state != evidence.last.has_state;
    column_evidence symbols = evidence.middle;
    if (is_order_known && evidence.middle.has_state) {
        layout->target = layout->source + 1;
        layout->symbol = layout->source + 2;
        symbols = evidence.last;
    }
    const bool has_symbols = is_order_known && !symbols.has_table_cell;

    const colex_span corner = colex_cell_at(grid, 0, layout->source);
    const bool has_first_source = begins_with_state(grid, layout, &evidence);
    const bool has_first_target =
        colex_has_state_name(&evidence.states, colex_cell_at(grid, 0, layout->target));
    const bool is_corner_heading = !has_first_source && colex_is_one_of(corner, "state states δ Δ");
    if (is_corner_heading || (!has_first_source && !has_first_target)) {
        /* The first row is a header, though not in words that we know. */
        *is_list = has_symbols && evidence.repeats_source;
        layout->first_row = 1;
        return COLEX_OK;
    }
    const bool has_declarations = table->declarations.count > 0;
    const bool begins_with_transition = has_declarations && has_first_source && has_first_target;
    const bool has_uniform_columns = has_symbols && (has_first_target || has_declarations);
    *is_list = evidence.repeats_source || begins_with_transition || has_uniform_columns;
    if (*is_list && !is_order_known)
        colex_input_warn(table->draft->input, grid->rows.items[layout->first_row].line,
                         "each row is read as a source, a symbol and a target, in that order; a "
                         "header such as from,symbol,to or from,to,symbol says which is meant");
    return COLEX_OK;
}

/* ---- Either ---- */

static bool is_comment(const colex_grid *grid, size_t row)
{
    const colex_span first = colex_cell_at(grid, row, grid->first_column);
    colex_list_layout unused;
    const bool has_sign = colex_begins(first, "#") || colex_begins(first, "//");
    return has_sign && !colex_is_one_of(first, "# //") && !read_header(grid, row, &unused);
}

/* Titles stand before the transitions. A note after them has several words. */
static void drop_comments_and_notes(colex_grid *grid)
{
    size_t kept = 0;
    for (size_t row = 0; row < grid->rows.count; row++) {
        const colex_span last = colex_cell_at(grid, row, grid->rows.items[row].count - 1);
        const bool is_note =
            colex_count_texts(grid, row) == 1 && (!kept || colex_has_any(last, " "));
        if (!is_note && !is_comment(grid, row))
            grid->rows.items[kept++] = grid->rows.items[row];
    }
    grid->rows.count = kept;
}

/* The first row that could be a list's header, or SIZE_MAX. */
static size_t find_header(const colex_grid *grid)
{
    colex_list_layout unused;
    for (size_t row = 0; row < grid->rows.count; row++)
        if (read_header(grid, row, &unused))
            return row;
    return SIZE_MAX;
}

static colex_status find_list(colex_table_builder *table, colex_list_layout *layout, bool *is_list)
{
    colex_grid *const grid = &table->grid;
    COLEX_TRY(colex_take_bare_declarations(table, find_header(grid)));
    drop_comments_and_notes(grid);
    if (!grid->rows.count)
        return COLEX_OK;
    if (!read_header(grid, 0, layout)) {
        const size_t first = grid->first_column;
        *layout = (colex_list_layout){
            .source = first, .symbol = first + 1, .target = first + 2, .columns = first + 3};
        return find_bare_list(table, layout, is_list);
    }
    bool is_table = false;
    COLEX_TRY(has_rows_of_states(table, layout, &is_table));
    *is_list = !is_table;
    return is_table ? COLEX_OK : check_other_columns(table, layout);
}

/* find_list() takes comments and declarations out of the grid. If the file proves to be no list,
 * they are put back. */
colex_status colex_list_layout_find(colex_table_builder *table, colex_list_layout *layout,
                                    bool *is_list)
{
    colex_rows *const rows = &table->grid.rows;
    const size_t row_count = rows->count;
    const size_t declaration_count = table->declarations.count;
    COLEX_FREED colex_row *const saved =
        colex_duplicate(table->context, rows->items, row_count, sizeof *saved);
    *is_list = false;
    if (!saved)
        return COLEX_NO_MEMORY;
    COLEX_TRY(find_list(table, layout, is_list));
    if (*is_list) {
        table->draft->line = rows->items[0].line;
        return COLEX_OK;
    }
    for (size_t row = 0; row < row_count; row++)
        rows->items[row] = saved[row];
    rows->count = row_count;
    table->declarations.count = declaration_count;
    return COLEX_OK;
}
