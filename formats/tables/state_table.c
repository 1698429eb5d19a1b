/* Reads the states row by row, and then the transitions column by column. In that order every name
 * is known before a cell of targets is split, and each heading is parsed only once. */
#include "formats/tables/state_table.h"

#include "formats/tables/table_headings.h"
#include "formats/tables/table_marks.h"
#include "formats/tables/table_shape.h"
#include "formats/tables/target_cells.h"

typedef struct state_table_reader {
    colex_table_builder *table;
    colex_table_layout layout;
    bool may_be_no_table; /* its format was only guessed, and it marks no state */
    uint8_t signed_marks; /* those that some row has as a sign, such as -> or * */
    bool has_met_rowless_target;
    bool has_met_stray_mark;
    bool has_split_cell;
} state_table_reader;

static void state_table_reader_release(state_table_reader *self)
{
    colex_table_layout_release(&self->layout);
}

/* ---- States ---- */

static colex_state state_of_row(const state_table_reader *self, size_t row)
{
    assert(row > self->layout.header);
    return (colex_state)(row - self->layout.header - 1);
}

static uint8_t marks_of_row(state_table_reader *self, size_t row)
{
    const colex_grid *const grid = &self->table->grid;
    uint8_t marks = 0;
    for (size_t column = 0; column < colex_row_width(grid, row); column++) {
        const colex_column_role role = self->layout.columns[column].role;
        colex_span cell = colex_cell_at(grid, row, column);
        if (role == COLEX_COLUMN_SIGNS || role == COLEX_COLUMN_NAMES) {
            const uint8_t signs = colex_take_state_marks(&cell);
            marks |= signs;
            self->signed_marks |= signs;
        } else if (role == COLEX_COLUMN_YES_OR_NO && colex_says_yes(cell)) {
            marks |= colex_mark_of_heading(colex_heading_at(grid, &self->layout, column));
        }
    }
    return marks;
}

static colex_status add_state(state_table_reader *self, size_t row)
{
    colex_draft *const draft = self->table->draft;
    const colex_grid *const grid = &self->table->grid;
    const colex_span name =
        colex_state_name_in(colex_cell_at(grid, row, self->layout.names_column));
    if (name.length == 0)
        return colex_input_fail(draft->input, colex_row_line(grid, row), "this row names no state");
    if (colex_table_has_state(self->table, name))
        return colex_input_fail(draft->input, colex_row_line(grid, row),
                                "the state '%.*s' has a second row; write several targets as {p,q} "
                                "or, if this is a list of transitions, give it the header "
                                "from,symbol,to",
                                COLEX_QUOTE(name));
    colex_state state = COLEX_NONE;
    COLEX_TRY(colex_draft_state(draft, name, &state));
    assert(state == state_of_row(self, row));
    draft->builder.marks.items[state] = marks_of_row(self, row);
    return COLEX_OK;
}

static bool names_only_states(const state_table_reader *self, size_t column)
{
    const colex_column *const cells = &self->layout.columns[column];
    for (size_t i = 0; i < cells->filled_count; i++) {
        const colex_span cell = colex_cell_at(&self->table->grid, cells->filled_rows[i], column);
        if (!colex_table_has_state(self->table, cell) && !colex_means_no_target(cell))
            return false;
    }
    return true;
}

/* If the states are 0 and 1, the targets on a symbol "start" look like yes and no, and are read as
 * marks. A table that shows its start with an arrow hardly needs a column for it too, so there the
 * column may well be a symbol's. The same goes for "final" and stars. */
static void warn_of_symbols_taken_for_marks(const state_table_reader *self)
{
    const colex_draft *const draft = self->table->draft;
    for (size_t column = 0; column < self->layout.column_count; column++) {
        if (self->layout.columns[column].role != COLEX_COLUMN_YES_OR_NO)
            continue;
        const colex_span heading = colex_heading_at(&self->table->grid, &self->layout, column);
        const bool repeats_signs = colex_mark_of_heading(heading) & self->signed_marks;
        if (repeats_signs && names_only_states(self, column))
            colex_input_warn(draft->input, draft->line,
                             "the column '%.*s' is read as yes and no, though its cells also name "
                             "states; if it is a symbol, put its heading in single quotes, and if "
                             "not, write yes and no in it",
                             COLEX_QUOTE(heading));
    }
}

/* ---- Targets that have no row ---- */

/* What a name would be if the signs around it were marks. It skips all before the first letter or
 * digit, and stops at the first byte that is unusual in a name. So it gives "q" for each of "-q",
 * "q+", "(q)", "▶q" and "q (s)". */
static colex_span without_decoration(colex_span name)
{
    while (name.length > 0 && !colex_is_alphanumeric((unsigned char)name.data[0]))
        name = colex_from(name, 1);
    for (size_t at = 0; at < name.length; at++) {
        const char byte = name.data[at];
        if (!colex_is_alphanumeric((unsigned char)byte) && !colex_among(byte, "_',"))
            return colex_before(name, at);
    }
    return name;
}

/* The target q has no row if its row is written as "-q", with a mark that we do not know. To read
 * on would give two states for one, so that is refused. */
static colex_status check_unknown_mark(const colex_draft *draft, colex_span target)
{
    for (size_t state = 0; state < colex_dictionary_count(&draft->ids); state++) {
        const colex_span name = colex_strings_at(&draft->ids.keys, state);
        if (colex_span_equal(without_decoration(name), target))
            return colex_input_fail(
                draft->input, draft->line,
                "the row '%.*s' seems to be the state '%.*s' with a mark that "
                "is not known; mark a start with -> and an accepting state with *",
                COLEX_QUOTE(name), COLEX_QUOTE(target));
    }
    return COLEX_OK;
}

/* Only the first such target is examined. It gets a warning, or a refusal if there is other reason
 * to think that the file is being misread. */
static colex_status report_rowless_target(state_table_reader *self, size_t row, colex_span name)
{
    if (self->has_met_rowless_target)
        return COLEX_OK;
    self->has_met_rowless_target = true;
    const colex_draft *const draft = self->table->draft;
    const size_t line = colex_row_line(&self->table->grid, row);
    COLEX_TRY(check_unknown_mark(draft, name));
    if (self->may_be_no_table)
        return colex_input_fail(draft->input, line, "the target '%.*s' has no row",
                                COLEX_QUOTE(name));
    colex_input_warn(draft->input, line,
                     "the target '%.*s' has no row, and is read as a state that leads nowhere and "
                     "does not accept; give it a row, or write - for no target",
                     COLEX_QUOTE(name));
    return COLEX_OK;
}

/* ---- Transitions ---- */

/* A mark beside a target does not mark the state, since only its own row or a declaration does. */
static void warn_of_stray_mark(state_table_reader *self, size_t row, colex_named_target named,
                               colex_state target)
{
    const colex_table_builder *const table = self->table;
    const bool is_stray = named.marks & ~table->draft->builder.marks.items[target];
    if (!is_stray || table->declarations.count > 0 || self->has_met_stray_mark)
        return;
    self->has_met_stray_mark = true;
    colex_input_warn(table->draft->input, colex_row_line(&table->grid, row),
                     "the mark on the target '%.*s' is ignored; put it on that state's own row",
                     COLEX_QUOTE(named.name));
}

/* Adds the transitions of one cell, on the symbols that were read last. */
static colex_status add_cell(state_table_reader *self, size_t row, size_t column)
{
    colex_table_builder *const table = self->table;
    const colex_state source = state_of_row(self, row);
    colex_target_list targets = colex_targets_open(table, colex_cell_at(&table->grid, row, column));
    colex_named_target named = {0};
    size_t target_count = 0;
    while (colex_targets_next(&targets, &named)) {
        target_count++;
        if (!colex_table_has_state(table, named.name)) {
            const bool means_no_target = colex_names_dead_state(named.name) && !named.marks;
            if (means_no_target)
                continue;
            COLEX_TRY(report_rowless_target(self, row, named.name));
        }
        colex_state target = 0;
        COLEX_TRY(colex_draft_state(table->draft, named.name, &target));
        warn_of_stray_mark(self, row, named, target);
        COLEX_TRY(colex_table_connect(table, source, target));
    }
    if (target_count > 1)
        self->has_split_cell = true;
    return COLEX_OK;
}

static colex_status add_column(state_table_reader *self, size_t column)
{
    colex_table_builder *const table = self->table;
    const colex_span symbols = colex_symbols_of_column(table, &self->layout, column);
    COLEX_TRY(colex_table_read_symbols(table, symbols, table->draft->line));
    const colex_column *const cells = &self->layout.columns[column];
    for (size_t i = 0; i < cells->filled_count; i++) {
        COLEX_TICK(table->context, 1);
        COLEX_TRY(add_cell(self, cells->filled_rows[i], column));
    }
    return COLEX_OK;
}

/* In a drawing, "other" means the symbols that one state's other edges lack, so to read it as one
 * symbol deserves a warning. A column headed "other" means the same symbols for every state, and is
 * rightly one symbol. */
static void withdraw_doubt_of_other(colex_label_reader *labels)
{
    if (colex_heads_other_symbols(colex_text_span(&labels->wildcard.label)))
        labels->wildcard.line = 0;
}

colex_status colex_read_state_table(colex_table_builder *table, bool *has_split_cell)
{
    const colex_draft *const draft = table->draft;
    COLEX_SCOPED(state_table_reader) self = {.table = table};
    COLEX_TRY(colex_table_layout_find(table, &self.layout));
    COLEX_TRY(colex_check_table_shape(table, &self.layout));

    for (size_t row = self.layout.header + 1; row < table->grid.rows.count; row++)
        COLEX_TRY(add_state(&self, row));
    const bool has_marks =
        colex_builder_all_marks(&draft->builder) != 0 || table->declarations.count > 0;
    self.may_be_no_table = !has_marks && !draft->format_named;

    warn_of_symbols_taken_for_marks(&self);
    COLEX_TRY(colex_review_headings(table, &self.layout));
    for (size_t column = 0; column < self.layout.column_count; column++)
        if (colex_column_has_targets(&self.layout, column))
            COLEX_TRY(add_column(&self, column));
    withdraw_doubt_of_other(&table->labels);
    *has_split_cell = self.has_split_cell;
    return COLEX_OK;
}

/* ---- Rows that are named as sets ---- */

/* Whether the name has a comma, as "{q0,q1}" does, or begins with the name of another state, as
 * "q0q1" does. A digit after that other name does not count, since "q10" is no set. */
static bool is_named_as_set(const colex_table_builder *table, colex_span name)
{
    enum { LONGEST_MEMBER = 8 }; /* in bytes; it bounds the lookups for a name */
    if (colex_has_any(name, ","))
        return true;
    for (size_t length = 1; length < name.length && length <= LONGEST_MEMBER; length++) {
        const bool digit_follows = colex_is_digit((unsigned char)name.data[length]);
        if (!digit_follows && colex_table_has_state(table, colex_before(name, length)))
            return true;
    }
    return false;
}

colex_status colex_check_unreached_sets(const colex_table_builder *table)
{
    const colex_builder *const builder = &table->draft->builder;
    COLEX_FREED uint8_t *const ways = colex_builder_ways(builder);
    if (!ways)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < builder->marks.count; state++) {
        const bool is_entered = ways[state] & COLEX_WAY_IN;
        const bool is_start = builder->marks.items[state] & COLEX_START;
        const colex_span name = colex_strings_at(&builder->names, state);
        if (is_entered || is_start || !is_named_as_set(table, name))
            continue;
        colex_input_warn(table->draft->input, table->draft->line,
                         "no cell names the row '%.*s', and sets in the cells are read as several "
                         "targets; if one of them means that row, spell it as the row does",
                         COLEX_QUOTE(name));
        break;
    }
    return COLEX_OK;
}
