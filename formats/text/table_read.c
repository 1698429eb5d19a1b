/* Transition tables: a column for each symbol, and a row for each state. */
#include "formats/doubts/label_reader.h"
#include "formats/text/cells.h"
#include "formats/text/table_marks.h"

/* ---- The shape of the table ---- */

typedef enum column_role { COLUMN_SIGNS, COLUMN_FLAGS, COLUMN_NAMES, COLUMN_TARGETS } column_role;

typedef struct table_reader {
    colex_draft *draft;
    colex_grid grid;
    size_t header; /* its row */
    size_t columns;
    column_role *roles;
    size_t names; /* their column */
    colex_label_reader labels;
    bool may_be_no_table; /* it was only guessed to be one, and has no mark */
    bool warned_of_target;
} table_reader;

static void table_reader_release(table_reader *self)
{
    colex_grid_release(&self->grid);
    colex_free(self->roles);
    colex_label_reader_release(&self->labels);
}

static size_t line_of(const table_reader *self, size_t row)
{
    return self->grid.rows.items[row].line;
}

static size_t count_texts(const table_reader *self, size_t row)
{
    size_t count = 0;
    for (size_t column = 0; column < self->grid.rows.items[row].count; column++)
        count += colex_cell_at(&self->grid, row, column).length > 0;
    return count;
}

/* In a row of its own: a legend such as "* = accepting", a sentence, or anything after a gap. */
static bool is_note(const table_reader *self, size_t row, size_t line_before)
{
    colex_span text = colex_cell_at(&self->grid, row, self->grid.rows.items[row].count - 1);
    if (count_texts(self, row) > 1)
        return false;
    if (colex_take_state_marks(&text))
        return colex_begins(text, "=");
    return line_of(self, row) > line_before + 1 || colex_begins(text, "```") ||
           (colex_contains(text, " ") && !colex_begins(text, "{"));
}

static void drop_notes(table_reader *self)
{
    colex_grid *const grid = &self->grid;
    size_t kept = self->header + 1;
    for (size_t row = kept; row < grid->rows.count; row++)
        if (!is_note(self, row, line_of(self, kept - 1)))
            grid->rows.items[kept++] = grid->rows.items[row];
    grid->rows.count = kept;
}

/* The header is the first row that reaches the last column; titles come before it. */
static colex_status find_header(table_reader *self)
{
    const colex_grid *const grid = &self->grid;
    size_t last = 0;
    for (size_t row = 0; row < grid->rows.count; row++) {
        self->columns = COLEX_MAX(self->columns, grid->rows.items[row].count);
        for (size_t column = last; column < grid->rows.items[row].count; column++)
            last = colex_state_name_in(colex_cell_at(grid, row, column)).length ? column : last;
    }
    for (; self->header < grid->rows.count && !colex_cell_at(grid, self->header, last).length;
         self->header++)
        if (count_texts(self, self->header) > 2)
            return colex_input_fail(
                self->draft->input, line_of(self, self->header),
                "this looks like the header, but column %zu has no symbol in it", last + 1);
    if (self->header < grid->rows.count)
        drop_notes(self);
    if (self->header + 1 >= grid->rows.count)
        return colex_input_fail(self->draft->input, 0, "the table has no row below its header");
    self->draft->line = line_of(self, self->header);
    return COLEX_OK;
}

static column_role role_of(const table_reader *self, size_t column, bool has_names)
{
    const colex_span heading = colex_cell_at(&self->grid, self->header, column);
    bool signs_only = !has_names || !heading.length;
    bool flags = colex_mark_of_heading(heading);
    for (size_t row = self->header + 1; row < self->grid.rows.count && (signs_only || flags);
         row++) {
        const colex_span cell = colex_cell_at(&self->grid, row, column);
        signs_only &= !colex_state_name_in(cell).length;
        flags &= colex_says_yes(cell) || colex_says_no(cell);
    }
    if (flags || signs_only)
        return flags ? COLUMN_FLAGS : COLUMN_SIGNS;
    return has_names ? COLUMN_TARGETS : COLUMN_NAMES;
}

static colex_status check_heading(const table_reader *self, size_t column)
{
    const colex_input *const input = self->draft->input;
    const size_t line = self->draft->line;
    colex_span heading = colex_cell_at(&self->grid, self->header, column);
    if (self->roles[column] == COLUMN_NAMES && colex_take_state_marks(&heading) && heading.length)
        return colex_input_fail(
            input, line,
            "the state '%.*s' comes before any header; the first row names the symbols",
            COLEX_QUOTE(heading));
    if (self->roles[column] != COLUMN_TARGETS)
        return COLEX_OK;
    if (!heading.length)
        return colex_input_fail(
            input, line,
            "column %zu has targets, but no symbol in the header; write a space as ' '",
            column + 1);
    if (colex_is_one_of(heading, "to target destination dest dst next_state") ||
        colex_ends(heading, " state"))
        return self->draft->style
                   ? COLEX_OK
                   : colex_input_fail(input, line,
                                      "the column '%.*s' suggests a list of transitions, which is "
                                      "not read; give each symbol a column, "
                                      "or use colex_read_options.labels=symbol if it is one",
                                      COLEX_QUOTE(heading));
    return COLEX_OK;
}

static colex_status assign_roles(table_reader *self)
{
    self->roles = COLEX_NEW(self->draft->builder.context, column_role, self->columns);
    if (!self->roles)
        return COLEX_NO_MEMORY;
    self->names = SIZE_MAX;
    for (size_t column = 0; column < self->columns; column++) {
        COLEX_TICK(self->draft->builder.context, self->grid.rows.count);
        self->roles[column] = role_of(self, column, self->names != SIZE_MAX);
        self->names = self->roles[column] == COLUMN_NAMES ? column : self->names;
        COLEX_TRY(check_heading(self, column));
    }
    return self->names == SIZE_MAX ? colex_input_fail(self->draft->input, self->draft->line,
                                                      "no column names the states")
                                   : COLEX_OK;
}

/* ---- States ---- */

static uint8_t marks_of_row(const table_reader *self, size_t row)
{
    uint8_t marks = 0;
    for (size_t column = 0; column < self->grid.rows.items[row].count; column++) {
        colex_span cell = colex_cell_at(&self->grid, row, column);
        if (self->roles[column] == COLUMN_FLAGS)
            marks |= colex_says_yes(cell)
                         ? colex_mark_of_heading(colex_cell_at(&self->grid, self->header, column))
                         : 0;
        else if (self->roles[column] != COLUMN_TARGETS)
            marks |= colex_take_state_marks(&cell);
    }
    return marks;
}

static colex_status add_state(table_reader *self, size_t row)
{
    colex_draft *const draft = self->draft;
    const colex_span name = colex_state_name_in(colex_cell_at(&self->grid, row, self->names));
    const size_t known = draft->builder.marks.count;
    colex_state state = COLEX_NONE;
    if (!name.length)
        return colex_input_fail(draft->input, line_of(self, row), "this row names no state");
    COLEX_TRY(colex_draft_state(draft, name, &state));
    if (state < known)
        return colex_input_fail(draft->input, line_of(self, row),
                                "the state '%.*s' has a second row; write several targets as {p,q}",
                                COLEX_QUOTE(name));
    draft->builder.marks.items[state] = marks_of_row(self, row);
    return COLEX_OK;
}

static colex_status add_states(table_reader *self)
{
    colex_draft *const draft = self->draft;
    for (size_t row = self->header + 1; row < self->grid.rows.count; row++)
        COLEX_TRY(add_state(self, row));
    const unsigned marks = colex_builder_all_marks(&draft->builder);
    draft->builder.unmarked = !(marks & COLEX_ACCEPTING);
    self->may_be_no_table = !marks && !draft->format_named;
    return COLEX_OK;
}

static void infer_start(colex_draft *draft)
{
    if (colex_builder_all_marks(&draft->builder) & COLEX_START || draft->options->start)
        return;
    draft->builder.marks.items[0] |= COLEX_START;
    colex_input_warn(
        draft->input, draft->line,
        "no state is marked with -> as the start, so it is '%.*s', which has the first row; "
        "if that is wrong, use colex_read_options.start",
        COLEX_QUOTE(colex_strings_at(&draft->builder.names, 0)));
}

/* ---- Transitions ---- */

static bool has_row(const table_reader *self, colex_span name)
{
    return colex_dictionary_find(&self->draft->ids, name) != COLEX_NONE;
}

static colex_status add_target(table_reader *self, size_t row, colex_span name)
{
    colex_draft *const draft = self->draft;
    name = has_row(self, name) ? name : colex_state_name_in(name);
    if (!has_row(self, name) &&
        (!name.length || colex_is_one_of(name, "- -- – — ∅ Ø ø φ ϕ Φ {} /")))
        return COLEX_OK;
    if (!has_row(self, name) && self->may_be_no_table)
        return colex_input_fail(draft->input, line_of(self, row), "the target '%.*s' has no row",
                                COLEX_QUOTE(name));
    if (!has_row(self, name) && !self->warned_of_target) {
        self->warned_of_target = true;
        colex_input_warn(
            draft->input, line_of(self, row),
            "the target '%.*s' has no row, and is read as a state that leads nowhere and "
            "does not accept; give it a row, or write - for no target",
            COLEX_QUOTE(name));
    }
    colex_state to = 0;
    COLEX_TRY(colex_draft_state(draft, name, &to));
    return colex_meaning_connect(&draft->builder, (colex_state)(row - self->header - 1),
                                 &self->labels.meaning, to);
}

/* A row may itself be named "{p,q}", as the subset construction has it. */
static colex_status add_targets(table_reader *self, size_t row, colex_span cell)
{
    if (has_row(self, cell) || has_row(self, colex_state_name_in(cell)))
        return add_target(self, row, cell);
    if (colex_begins(cell, "{") && colex_ends(cell, "}"))
        cell = (colex_span){cell.data + 1, cell.length - 2};
    while (cell.length) {
        const colex_span name = colex_until(cell, ",;");
        COLEX_TRY(add_target(self, row, colex_strip(name)));
        cell = colex_from(cell, COLEX_MIN(name.length + 1, cell.length));
    }
    return COLEX_OK;
}

static colex_status add_column(table_reader *self, size_t column)
{
    colex_draft *const draft = self->draft;
    /* A column has one symbol or a list, and never a string. */
    const bool possible = draft->style <= COLEX_STYLE_LIST || draft->style == COLEX_STYLE_SYMBOL;
    const colex_label_style style = possible ? draft->style : COLEX_STYLE_PARALLEL;
    COLEX_TRY(colex_read_label(&self->labels, style,
                               colex_cell_at(&self->grid, self->header, column), draft->line, 0));
    for (size_t row = self->header + 1; row < self->grid.rows.count; row++) {
        COLEX_TICK(draft->builder.context, 1);
        COLEX_TRY(add_targets(self, row, colex_cell_at(&self->grid, row, column)));
    }
    return COLEX_OK;
}

static colex_status read_table(colex_draft *draft)
{
    COLEX_SCOPED(table_reader) self = {.draft = draft, .labels.draft = draft};
    COLEX_TRY(colex_grid_read(draft->input, &self.grid));
    COLEX_TRY(find_header(&self));
    COLEX_TRY(assign_roles(&self));
    COLEX_TRY(add_states(&self));
    for (size_t column = 0; column < self.columns; column++)
        if (self.roles[column] == COLUMN_TARGETS)
            COLEX_TRY(add_column(&self, column));
    infer_start(draft);
    return draft->style <= COLEX_STYLE_LIST ? colex_check_signs(&self.labels) : COLEX_OK;
}

/* ---- Recognition ---- */

static bool begins_with_start(colex_span line, char delimiter)
{
    colex_span cell = {0};
    while (line.length && !cell.length)
        cell = colex_strip(colex_skip(colex_take_cell(&line, delimiter), "\"`*\\"));
    return line.length && colex_take_state_marks(&cell) & COLEX_START &&
           !colex_has_any(cell, "<>=[") && !colex_contains(line, "->");
}

/* Its title and its header may begin like anything, so a marked start outweighs them. */
static colex_match recognise(colex_span head)
{
    if (colex_contains(head, "igraph") || colex_begins(colex_skip(head, COLEX_BLANKS), "<"))
        return COLEX_NO_MATCH;
    const char delimiter = colex_find_delimiter(head);
    if (!delimiter)
        return COLEX_NO_MATCH;
    while (head.length)
        if (begins_with_start(colex_take_line(&head), delimiter))
            return COLEX_MATCH_SURELY;
    return COLEX_MATCH_FAINTLY;
}

/* A file holds one table. */
static colex_status next(void *state, colex_draft *draft)
{
    bool *const begun = state;
    if (*begun)
        return COLEX_END;
    *begun = true;
    colex_span head = {0};
    COLEX_TRY(colex_input_peek(draft->input, 1, &head));
    const bool sure = draft->format_named || recognise(head) == COLEX_MATCH_SURELY;
    const colex_status status = read_table(draft);
    if (status != COLEX_INVALID || sure)
        return status;
    colex_context *const context = draft->builder.context;
    (void)colex_fail(context, status,
                     "%s; cannot tell the format for sure, so if this is no table, name it with "
                     "colex_read_options.format",
                     colex_context_message(context));
    context->error.located = true;
    return status;
}

const colex_parser colex_table_parser = {recognise, next, sizeof(bool), .release = NULL};
