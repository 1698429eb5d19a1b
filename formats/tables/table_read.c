/* Transition tables: a column for each symbol and a row for each state, or else a list. */
#include "formats/tables/declarations.h"
#include "formats/tables/table_doubts.h"
#include "formats/tables/table_marks.h"
#include "formats/tables/transition_list.h"

typedef struct table_reader {
    colex_table_builder table;
    colex_table_layout layout;
    bool may_be_no_table; /* it was only guessed to be one, and has no mark */
    bool warned_of_target;
    bool has_set; /* a cell with several targets */
} table_reader;

static void table_reader_release(table_reader *self)
{
    colex_table_builder_release(&self->table);
    colex_table_layout_release(&self->layout);
}

static size_t line_of(const table_reader *self, size_t row)
{
    return self->table.grid.rows.items[row].line;
}

static colex_span cell_at(const table_reader *self, size_t row, size_t column)
{
    return colex_cell_at(&self->table.grid, row, column);
}

/* ---- States ---- */

static uint8_t marks_of_row(const table_reader *self, size_t row)
{
    uint8_t marks = 0;
    for (size_t column = 0; column < self->table.grid.rows.items[row].count; column++) {
        const colex_column_role role = self->layout.roles[column];
        colex_span cell = cell_at(self, row, column);
        if (role == COLEX_COLUMN_FLAGS && colex_says_yes(cell))
            marks |= colex_mark_of_heading(cell_at(self, self->layout.header, column));
        if (role == COLEX_COLUMN_SIGNS || role == COLEX_COLUMN_NAMES)
            marks |= colex_take_state_marks(&cell);
    }
    return marks;
}

static colex_status add_state(table_reader *self, size_t row)
{
    colex_draft *const draft = self->table.draft;
    const colex_span name = colex_state_name_in(cell_at(self, row, self->layout.names));
    if (!name.length)
        return colex_input_fail(draft->input, line_of(self, row), "this row names no state");
    if (colex_table_has_state(&self->table, name))
        return colex_input_fail(draft->input, line_of(self, row),
                                "the state '%.*s' has a second row; write several targets as {p,q} "
                                "or, if this is a list of transitions, give it the header "
                                "from,symbol,to",
                                COLEX_QUOTE(name));
    colex_state state = COLEX_NONE;
    COLEX_TRY(colex_draft_state(draft, name, &state));
    assert(state == row - self->layout.header - 1);
    draft->builder.marks.items[state] = marks_of_row(self, row);
    return COLEX_OK;
}

static void infer_start(colex_draft *draft)
{
    if (colex_builder_all_marks(&draft->builder) & COLEX_START || draft->options->start ||
        !draft->builder.marks.count)
        return;
    draft->builder.marks.items[0] |= COLEX_START;
    colex_input_warn(draft->input, draft->line,
                     "no state is marked with -> as the start, so it is '%.*s', which has the "
                     "first row; if that is wrong, use {option start}",
                     COLEX_QUOTE(colex_strings_at(&draft->builder.names, 0)));
}

/* ---- Transitions ---- */

static colex_status doubt_target(table_reader *self, size_t row, colex_span name)
{
    const colex_input *const input = self->table.draft->input;
    if (self->warned_of_target)
        return COLEX_OK;
    self->warned_of_target = true;
    COLEX_TRY(colex_check_unknown_mark(&self->table, name));
    if (self->may_be_no_table)
        return colex_input_fail(input, line_of(self, row), "the target '%.*s' has no row",
                                COLEX_QUOTE(name));
    colex_input_warn(input, line_of(self, row),
                     "the target '%.*s' has no row, and is read as a state that leads nowhere and "
                     "does not accept; give it a row, or write - for no target",
                     COLEX_QUOTE(name));
    return COLEX_OK;
}

static colex_status add_targets(table_reader *self, size_t row, colex_span cell)
{
    colex_table_builder *const table = &self->table;
    const colex_state source = (colex_state)(row - self->layout.header - 1);
    colex_target_list targets = colex_targets_open(table, cell);
    colex_span name = {0};
    uint8_t marks = 0;
    for (size_t count = 1; colex_targets_next(&targets, &name, &marks); count++) {
        self->has_set |= count > 1;
        const bool has_row = colex_table_has_state(table, name);
        if (!has_row && colex_names_dead_state(name) && !marks)
            continue;
        if (!has_row)
            COLEX_TRY(doubt_target(self, row, name));
        colex_state target = 0;
        COLEX_TRY(colex_draft_state(table->draft, name, &target));
        COLEX_TRY(
            colex_meaning_connect(&table->draft->builder, source, &table->labels.meaning, target));
    }
    return COLEX_OK;
}

static colex_status add_column(table_reader *self, colex_state column)
{
    colex_table_builder *const table = &self->table;
    const colex_span heading = cell_at(self, self->layout.header, column);
    COLEX_TRY(colex_table_read_symbols(table, colex_symbols_in_heading(table, heading),
                                       table->draft->line));
    COLEX_EACH_ARC (row, &self->layout.filled_rows, column) {
        COLEX_TICK(table->context, 1);
        COLEX_TRY(add_targets(self, row->target, cell_at(self, row->target, column)));
    }
    return COLEX_OK;
}

static colex_status read_rows_of_states(table_reader *self)
{
    colex_table_builder *const table = &self->table;
    colex_draft *const draft = table->draft;
    COLEX_TRY(colex_table_layout_find(table, &self->layout));
    COLEX_TRY(colex_check_table_shape(table, &self->layout));
    for (size_t row = self->layout.header + 1; row < table->grid.rows.count; row++)
        COLEX_TRY(add_state(self, row));
    const bool has_marks = colex_builder_all_marks(&draft->builder) || table->declarations.count;
    self->may_be_no_table = !has_marks && !draft->format_named;
    COLEX_TRY(colex_check_headings(table, &self->layout));
    for (colex_state column = 0; column < self->layout.columns; column++)
        if (self->layout.roles[column] == COLEX_COLUMN_TARGETS)
            COLEX_TRY(add_column(self, column));
    /* In a drawing, "other" means the symbols that a state's other edges lack, and gets a warning.
     * A column headed "other" means the same symbols for every state, so it is rightly one symbol.
     */
    if (colex_heads_other_symbols(colex_text_span(&table->labels.wildcard.label)))
        table->labels.wildcard.line = 0;
    return COLEX_OK;
}

static colex_status read_table(colex_draft *draft)
{
    COLEX_SCOPED(table_reader) self = {
        .table = {.draft = draft, .context = draft->builder.context, .labels.draft = draft}};
    COLEX_TRY(colex_grid_read(draft->input, &self.table.grid));
    COLEX_TRY(colex_take_declarations(&self.table));
    colex_list_layout list = {0};
    bool is_list = false;
    COLEX_TRY(colex_list_layout_find(&self.table, &list, &is_list));
    COLEX_TRY(is_list ? colex_read_transition_list(&self.table, &list)
                      : read_rows_of_states(&self));

    COLEX_TRY(colex_apply_declarations(&self.table));
    draft->builder.unmarked = !(colex_builder_all_marks(&draft->builder) & COLEX_ACCEPTING);
    infer_start(draft);
    if (is_list)
        COLEX_TRY(colex_check_listed_states(&self.table));
    if (self.has_set)
        COLEX_TRY(colex_check_unreached_sets(&self.table));
    return draft->style <= COLEX_STYLE_LIST ? colex_check_signs(&self.table.labels) : COLEX_OK;
}

/* ---- Recognition ---- */

static bool begins_with_start(colex_span line, char delimiter)
{
    colex_span cell = {0};
    while (line.length && !cell.length)
        cell = colex_strip(colex_skip(colex_take_cell(&line, delimiter), "\"`*\\"));
    if (colex_take(&cell, "#") && colex_mark_of_keyword(cell) == COLEX_START)
        return line.length > 0;
    return line.length && colex_take_state_marks(&cell) & COLEX_START &&
           !colex_has_any(cell, "<>=[") && !colex_contains(line, "->");
}

/* Its title and its header may begin like anything, so a marked start outweighs them, and so does
 * Markdown's rule. */
static colex_match recognise(colex_span head)
{
    if (colex_begins(colex_skip(head, COLEX_BLANKS), "<"))
        return COLEX_NO_MATCH;
    const char delimiter = colex_find_delimiter(head);
    if (!delimiter)
        return COLEX_NO_MATCH;
    const bool may_hold_dot = colex_contains(head, "igraph"); /* "digraph" or "Digraph" */
    while (head.length) {
        const colex_span line = colex_take_line(&head);
        const bool is_ruled = colex_is_rule(line) && colex_has_any(line, "|");
        if (is_ruled || (!may_hold_dot && begins_with_start(line, delimiter)))
            return COLEX_MATCH_SURELY;
    }
    return may_hold_dot ? COLEX_NO_MATCH : COLEX_MATCH_FAINTLY;
}

/* A file holds one table. */
static colex_status next(void *state, colex_draft *draft)
{
    bool *const begun = state;
    if (*begun)
        return COLEX_END;
    *begun = true;
    colex_span whole = {0};
    COLEX_TRY(colex_input_peek(draft->input, SIZE_MAX, &whole));
    const bool sure = draft->format_named || recognise(whole) == COLEX_MATCH_SURELY;
    const colex_status status = colex_input_locate(draft->input, draft->line, read_table(draft));
    if (status != COLEX_INVALID || sure)
        return status;
    colex_context *const context = draft->builder.context;
    colex_message_add(&context->error, context->wording,
                      "; cannot tell the format for sure, so if this is no table, name it with "
                      "{option input_format}");
    return status;
}

const colex_parser colex_table_parser = {recognise, next, sizeof(bool), .release = NULL};
