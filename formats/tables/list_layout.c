/* Tells a transition list from a state table. That takes rules of thumb, because a state table with
 * two symbols has three columns too, and its symbols may be words such as "read" and "end".
 *
 * The rows that are no transitions are removed first. If the first of the others has known headings
 * for a source, a symbol and a target, the file is a list unless its cells speak against that.
 * Without such a header, it is a state table unless its cells speak for a list. */
#include "formats/tables/list_layout.h"

#include "formats/tables/declarations.h"
#include "formats/tables/table_marks.h"

/* ---- A list with a known header ---- */

typedef enum heading_kind {
    SOURCE_HEADING,
    SYMBOL_HEADING,
    TARGET_HEADING,
    IGNORED_HEADING, /* of remarks, or of the numbers of the rows */
    UNKNOWN_HEADING,
    HEADING_KINDS
} heading_kind;

/* Takes "state", in either case, off the end of a heading that has more than that word. */
static bool take_state_suffix(colex_span *heading)
{
    if (heading->length <= strlen("state"))
        return false;
    const size_t stem_length = heading->length - strlen("state");
    if (!colex_is_one_of(colex_from(*heading, stem_length), "state"))
        return false;
    *heading = colex_before(*heading, stem_length);
    return true;
}

/* The first word decides, as in "From state", "current_state", "NextState" and "Input symbol". */
static heading_kind kind_of_heading(colex_span heading)
{
    (void)colex_take(&heading, "#");
    const bool ends_in_state = take_state_suffix(&heading);
    const colex_span word = colex_until(heading, " _-");
    if (colex_is_one_of(word, "from source src origin state current present start initial"))
        return SOURCE_HEADING;
    if (colex_is_one_of(word,
                        "symbol input label letter char character on read reads event trigger"))
        return SYMBOL_HEADING;
    if (colex_is_one_of(word, "to target destination dest dst next new end"))
        return TARGET_HEADING;
    /* "Final state" pairs with "Initial state", whereas "final" alone heads yes and no. */
    if (ends_in_state && colex_is_one_of(word, "final"))
        return TARGET_HEADING;
    /* pandas and R leave the column of row numbers without a heading. */
    const bool heads_row_numbers = word.length == 0 || colex_is_one_of(word, "id no");
    if (heads_row_numbers || colex_heads_remarks(heading))
        return IGNORED_HEADING;
    return UNKNOWN_HEADING;
}

/* Whether the row could be the header of a list. If so, `*layout` is that list's. Of several
 * headings for a source the first counts, and check_other_columns() refuses the others. */
static bool read_header(const colex_grid *grid, size_t row, colex_list_layout *layout)
{
    size_t counts[HEADING_KINDS] = {0};
    size_t first_columns[HEADING_KINDS] = {0};
    for (size_t column = 0; column < colex_row_width(grid, row); column++) {
        const heading_kind kind = kind_of_heading(colex_cell_at(grid, row, column));
        if (counts[kind] == 0)
            first_columns[kind] = column;
        counts[kind]++;
    }
    *layout = (colex_list_layout){.first_row = row + 1,
                                  .source_column = first_columns[SOURCE_HEADING],
                                  .symbol_column = first_columns[SYMBOL_HEADING],
                                  .target_column = first_columns[TARGET_HEADING],
                                  .width = colex_row_width(grid, row)};
    return counts[SOURCE_HEADING] > 0 && counts[SYMBOL_HEADING] == 1 && counts[TARGET_HEADING] == 1;
}

static bool may_be_header(const colex_grid *grid, size_t row)
{
    colex_list_layout unused;
    return read_header(grid, row, &unused);
}

static size_t header_row(const colex_list_layout *layout)
{
    assert(layout->first_row > 0);
    return layout->first_row - 1;
}

/* Whether some heading is one that a state table would not have. */
static bool is_surely_list_header(const colex_grid *grid, const colex_list_layout *layout)
{
    const size_t header = header_row(layout);
    const colex_span source = colex_cell_at(grid, header, layout->source_column);
    const colex_span symbol = colex_cell_at(grid, header, layout->symbol_column);
    const colex_span target = colex_cell_at(grid, header, layout->target_column);
    const bool target_says_state = colex_contains(target, "tate"); /* "state" or "State" */
    return colex_is_one_of(source, "from source src") || colex_is_one_of(symbol, "symbol") ||
           target_says_state;
}

/* Whether the column of supposed symbols holds targets: some cell of it is a state or a set, or
 * else all of its cells stand for no target. */
static bool symbols_look_like_targets(const colex_grid *grid, const colex_list_layout *layout,
                                      const colex_dictionary *states)
{
    bool has_symbol = false;
    for (size_t row = layout->first_row; row < grid->rows.count; row++) {
        const colex_span cell = colex_cell_at(grid, row, layout->symbol_column);
        if (colex_has_state_name(states, cell) || colex_begins(cell, "{"))
            return true;
        if (!colex_means_no_target(cell))
            has_symbol = true;
    }
    return !has_symbol;
}

/* A header such as "state,read,end" may be that of a state table whose symbols are two words. Then
 * no source comes twice, and the column under "read" holds targets. */
static colex_status judge_headed_list(const colex_table_builder *table,
                                      const colex_list_layout *layout, bool *is_list)
{
    const colex_grid *const grid = &table->grid;
    if (is_surely_list_header(grid, layout)) {
        *is_list = true;
        return COLEX_OK;
    }
    COLEX_SCOPED(colex_dictionary) sources = {0};
    for (size_t row = layout->first_row; row < grid->rows.count; row++) {
        const colex_span source = colex_cell_at(grid, row, layout->source_column);
        if (colex_has_state_name(&sources, source)) {
            *is_list = true;
            return COLEX_OK;
        }
        COLEX_TRY(colex_note_state_name(table->context, &sources, source));
    }
    *is_list = !symbols_look_like_targets(grid, layout, &sources);
    return COLEX_OK;
}

/* Refuses a further column that could bear on the automaton, such as one of marks or outputs. */
static colex_status check_other_columns(const colex_table_builder *table,
                                        const colex_list_layout *layout)
{
    const size_t header = header_row(layout);
    for (size_t column = 0; column < layout->width; column++) {
        const colex_span heading = colex_cell_at(&table->grid, header, column);
        const bool is_read = column == layout->source_column || column == layout->symbol_column ||
                             column == layout->target_column;
        if (!is_read && kind_of_heading(heading) != IGNORED_HEADING)
            return colex_input_fail(
                table->draft->input, colex_row_line(&table->grid, header),
                "this is a list of transitions, whose column '%.*s' is not read; "
                "remove it, and mark states with lines such as #start,p and "
                "#final,q",
                COLEX_QUOTE(heading));
    }
    return COLEX_OK;
}

/* ---- A list without a known header ----
 *
 * Every row must have three columns, of which the first is the source. The file is then a list if
 * one of these holds:
 *
 * 1. A source comes twice, as it cannot in a state table.
 * 2. There are declarations, and the first row's source and target are both states.
 * 3. One column has states and the other only symbols. Also, the first row's target is a state, or
 *    there are declarations.
 *
 * The first row may instead be a header in words that we do not know. Then a source must come
 * twice, and one column must have only symbols. */

/* What the cells of the second or the third column are like. */
typedef struct column_evidence {
    bool has_state;      /* some cell names a state, or is a set whose first member is one */
    bool has_non_symbol; /* some cell is a set, stands for no target, or is a yes or a no */
} column_evidence;

typedef struct list_evidence {
    /* The sources and the declared states. The first row is left out, since it may be a header. */
    colex_dictionary states;
    bool repeats_source; /* after the first row */
    column_evidence second;
    column_evidence third;
} list_evidence;

static void list_evidence_release(list_evidence *evidence)
{
    colex_dictionary_release(&evidence->states);
}

static bool all_rows_fit(const colex_grid *grid, const colex_list_layout *layout)
{
    for (size_t row = 0; row < grid->rows.count; row++) {
        const bool has_source = colex_cell_at(grid, row, layout->source_column).length > 0;
        if (!has_source || colex_row_width(grid, row) != layout->width)
            return false;
    }
    return true;
}

static bool names_known_state(colex_span cell, const colex_dictionary *states)
{
    const colex_span first_member = colex_until(colex_skip(cell, "{"), ",;}");
    return colex_has_state_name(states, cell) || colex_has_state_name(states, first_member);
}

/* Whether the cell is usual in a state table, and unlikely as the symbol of a transition. */
static bool is_non_symbol(colex_span cell)
{
    const bool is_set = cell.length > 1 && colex_among(cell.data[0], "{[(");
    return is_set || colex_means_no_target(cell) || colex_names_dead_state(cell) ||
           colex_is_one_of(cell, "yes no true false");
}

static column_evidence examine_column(const colex_grid *grid, size_t column,
                                      const colex_dictionary *states)
{
    column_evidence found = {0};
    for (size_t row = 0; row < grid->rows.count; row++) {
        const colex_span cell = colex_cell_at(grid, row, column);
        found.has_state = found.has_state || names_known_state(cell, states);
        found.has_non_symbol = found.has_non_symbol || is_non_symbol(cell);
    }
    return found;
}

static colex_status gather_evidence(const colex_table_builder *table, size_t source_column,
                                    list_evidence *evidence)
{
    const colex_grid *const grid = &table->grid;
    for (size_t row = 1; row < grid->rows.count; row++) {
        const colex_span source = colex_cell_at(grid, row, source_column);
        if (colex_has_state_name(&evidence->states, source))
            evidence->repeats_source = true;
        COLEX_TRY(colex_note_state_name(table->context, &evidence->states, source));
    }
    COLEX_TRY(colex_collect_declared(table, &evidence->states));
    evidence->second = examine_column(grid, source_column + 1, &evidence->states);
    evidence->third = examine_column(grid, source_column + 2, &evidence->states);
    return COLEX_OK;
}

/* Whether the first row's source is marked, is declared, or comes again as a source or a target. */
static bool first_source_is_state(const colex_grid *grid, const colex_list_layout *layout,
                                  const list_evidence *evidence)
{
    colex_span source = colex_cell_at(grid, 0, layout->source_column);
    const uint8_t marks = colex_take_state_marks(&source);
    if (marks || colex_has_state_name(&evidence->states, source))
        return true;
    for (size_t row = 0; row < grid->rows.count; row++) {
        const colex_span target = colex_cell_at(grid, row, layout->target_column);
        if (colex_span_equal(source, colex_state_name_in(target)))
            return true;
    }
    return false;
}

static colex_status judge_unheaded_list(const colex_table_builder *table, colex_list_layout *layout,
                                        bool *is_list)
{
    const colex_grid *const grid = &table->grid;
    assert(grid->rows.count > 0);
    const size_t source_column = grid->first_column;
    *layout = (colex_list_layout){.source_column = source_column,
                                  .symbol_column = source_column + 1,
                                  .target_column = source_column + 2,
                                  .width = source_column + 3};
    *is_list = false;
    if (!all_rows_fit(grid, layout))
        return COLEX_OK;
    COLEX_SCOPED(list_evidence) evidence = {0};
    COLEX_TRY(gather_evidence(table, source_column, &evidence));

    /* The symbol comes before the target, unless only the second column has states. */
    const bool is_order_known = evidence.second.has_state != evidence.third.has_state;
    column_evidence symbols = evidence.second;
    if (is_order_known && evidence.second.has_state) {
        layout->target_column = source_column + 1;
        layout->symbol_column = source_column + 2;
        symbols = evidence.third;
    }
    const bool has_symbol_column = is_order_known && !symbols.has_non_symbol;

    const colex_span first_source = colex_cell_at(grid, 0, source_column);
    const colex_span first_target = colex_cell_at(grid, 0, layout->target_column);
    const bool source_is_state = first_source_is_state(grid, layout, &evidence);
    const bool target_is_state = colex_has_state_name(&evidence.states, first_target);
    const bool source_is_heading = colex_is_one_of(first_source, "state states δ Δ");
    const bool begins_with_header = !source_is_state && (source_is_heading || !target_is_state);
    if (begins_with_header) {
        layout->first_row = 1;
        *is_list = evidence.repeats_source && has_symbol_column;
        return COLEX_OK;
    }

    /* These are the three rules above. */
    const bool has_declarations = table->declarations.count > 0;
    const bool begins_with_transition = has_declarations && source_is_state && target_is_state;
    const bool has_list_columns = has_symbol_column && (target_is_state || has_declarations);
    *is_list = evidence.repeats_source || begins_with_transition || has_list_columns;
    if (*is_list && !is_order_known)
        colex_input_warn(table->draft->input, colex_row_line(grid, 0),
                         "each row is read as a source, a symbol and a target, in that order; a "
                         "header such as from,symbol,to or from,to,symbol says which is meant");
    return COLEX_OK;
}

/* ---- The rows that are no transitions ---- */

/* A comment begins with # or //. But a cell that holds only such a sign may be a heading or a
 * state, and "#from,symbol,to" is a header. */
static bool is_comment(const colex_grid *grid, size_t row)
{
    const colex_span first = colex_cell_at(grid, row, grid->first_column);
    const bool has_sign = colex_begins(first, "#") || colex_begins(first, "//");
    const bool is_only_sign = colex_span_is(first, "#") || colex_span_is(first, "//");
    return has_sign && !is_only_sign && !may_be_header(grid, row);
}

/* A row with one filled cell is a title if it precedes the list, and a note if it has several
 * words. Any other such row stays, since it may be a transition that was cut short. */
static void drop_titles_notes_and_comments(colex_grid *grid)
{
    size_t kept = 0;
    for (size_t row = 0; row < grid->rows.count; row++) {
        const bool has_one_cell = colex_count_filled_cells(grid, row) == 1;
        const bool is_title = has_one_cell && kept == 0;
        const bool is_note = has_one_cell && colex_has_any(colex_last_cell(grid, row), " ");
        if (is_title || is_note || is_comment(grid, row))
            continue;
        grid->rows.items[kept] = grid->rows.items[row];
        kept++;
    }
    grid->rows.count = kept;
}

/* The first row that could be the header of a list, or SIZE_MAX. */
static size_t find_header(const colex_grid *grid)
{
    for (size_t row = 0; row < grid->rows.count; row++)
        if (may_be_header(grid, row))
            return row;
    return SIZE_MAX;
}

/* ---- The decision ---- */

/* Removes the rows that a list would not count as transitions, and judges what remains. */
static colex_status try_as_list(colex_table_builder *table, colex_list_layout *layout,
                                bool *is_list)
{
    colex_grid *const grid = &table->grid;
    COLEX_TRY(colex_take_unpunctuated_declarations(table, find_header(grid)));
    drop_titles_notes_and_comments(grid);
    if (grid->rows.count == 0)
        return COLEX_OK;
    const bool has_header = read_header(grid, 0, layout);
    if (!has_header)
        return judge_unheaded_list(table, layout, is_list);
    COLEX_TRY(judge_headed_list(table, layout, is_list));
    return *is_list ? check_other_columns(table, layout) : COLEX_OK;
}

colex_status colex_list_layout_find(colex_table_builder *table, colex_list_layout *layout,
                                    bool *is_list)
{
    *is_list = false;
    colex_rows *const rows = &table->grid.rows;
    const size_t saved_row_count = rows->count;
    const size_t saved_declaration_count = table->declarations.count;
    COLEX_FREED colex_row *const saved_rows =
        colex_duplicate(table->context, rows->items, saved_row_count, sizeof *saved_rows);
    if (!saved_rows)
        return COLEX_NO_MEMORY;

    COLEX_TRY(try_as_list(table, layout, is_list));
    if (*is_list) {
        table->draft->line = rows->items[0].line;
        return COLEX_OK;
    }
    /* In a state table the removed rows may be states, so they are put back. */
    for (size_t row = 0; row < saved_row_count; row++)
        rows->items[row] = saved_rows[row];
    rows->count = saved_row_count;
    table->declarations.count = saved_declaration_count;
    return COLEX_OK;
}
