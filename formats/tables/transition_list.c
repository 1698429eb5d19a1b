#include "formats/tables/transition_list.h"

#include "formats/tables/table_marks.h"

enum { SOURCE, SYMBOL, TARGET, PARTS };

typedef struct list_reader {
    colex_table_builder *table;
    const colex_grid *grid;
    size_t first_row;      /* after the titles and the header */
    size_t columns[PARTS]; /* of each part of a transition */
    bool is_order_guessed;
} list_reader;

static colex_span part_at(const list_reader *self, size_t row, size_t part)
{
    return colex_cell_at(self->grid, row, self->columns[part]);
}

static size_t line_of(const list_reader *self, size_t row)
{
    return self->grid->rows.items[row].line;
}

/* ---- Declarations: "#start,p", "final: q, r" and "alphabet,a,b" ---- */

typedef struct declaration {
    bool names_states; /* and not symbols */
    uint8_t marks;     /* of those states */
    colex_span first;  /* what follows the keyword in its own cell */
} declaration;

/* A state may be named "start" or "final", so a bare keyword with two cells after it begins a
 * transition if it is that of a start, or if some transition leads to it. */
static bool find_declaration(const list_reader *self, size_t row, const colex_dictionary *targets,
                             declaration *found)
{
    colex_span cell = colex_cell_at(self->grid, row, self->grid->first_column);
    const bool has_hash = colex_take(&cell, "#");
    const colex_span keyword = colex_until(cell, ":=");
    const bool has_colon = keyword.length < cell.length;
    const colex_span word = colex_strip(keyword);
    *found = (declaration){.names_states = !colex_is_one_of(word, "alphabet symbols sigma Σ"),
                           .marks = colex_mark_of_keyword(word),
                           .first = colex_strip(colex_from(cell, keyword.length + has_colon))};
    if (found->names_states && !found->marks && !colex_is_one_of(word, "states"))
        return false;
    if (has_hash || has_colon || colex_count_texts(self->grid, row) == 2)
        return true;
    const bool is_state =
        found->marks == COLEX_START || colex_dictionary_find(targets, word) != COLEX_NONE;
    return !is_state || colex_count_texts(self->grid, row) > PARTS;
}

/* ---- A list with a header ---- */

static size_t part_of_heading(colex_span heading)
{
    (void)colex_take(&heading, "#");
    /* "From state", "current_state", "NextState" and "Input symbol" go by their first words. */
    if (heading.length > strlen("state") &&
        colex_is_one_of(colex_from(heading, heading.length - strlen("state")), "state"))
        heading.length -= strlen("state");
    const colex_span word = colex_until(heading, " _-");
    if (colex_is_one_of(word, "from source src origin state current present start"))
        return SOURCE;
    if (colex_is_one_of(word,
                        "symbol input label letter char character on read reads event trigger"))
        return SYMBOL;
    return colex_is_one_of(word, "to target destination dest dst next new end") ? TARGET : PARTS;
}

static bool is_header(list_reader *self, size_t row)
{
    size_t counts[PARTS + 1] = {0};
    for (size_t column = 0; column < self->grid->rows.items[row].count; column++) {
        const size_t part = part_of_heading(colex_cell_at(self->grid, row, column));
        if (part < PARTS && !counts[part])
            self->columns[part] = column;
        counts[part]++;
    }
    return counts[SOURCE] && counts[SYMBOL] == 1 && counts[TARGET] == 1;
}

/* A column without a heading, before the others, numbers the rows. */
static colex_status check_header(const list_reader *self, size_t row)
{
    for (size_t column = 0; column < self->grid->rows.items[row].count; column++) {
        const colex_span heading = colex_cell_at(self->grid, row, column);
        const bool is_part = column == self->columns[SOURCE] || column == self->columns[SYMBOL] ||
                             column == self->columns[TARGET];
        if (heading.length && !is_part)
            return colex_input_fail(
                self->table->draft->input, line_of(self, row),
                "this is a list of transitions, whose column '%.*s' is not read; "
                "remove it, and mark states with lines such as #start,p and "
                "#final,q",
                COLEX_QUOTE(heading));
    }
    return COLEX_OK;
}

/* ---- A list without one ---- */

/* How the three columns share names. */
typedef struct list_evidence {
    colex_dictionary states; /* the first column's, and those that are declared */
    size_t transitions;
    size_t first_transition; /* its row */
    bool has_declaration;
    bool repeats_corner; /* the first row's source, which in a table's header may be any name */
    bool repeats_source; /* any other */
    size_t state_counts[PARTS]; /* by column, the cells that are among `states` */
} list_evidence;

static void list_evidence_release(list_evidence *evidence)
{
    colex_dictionary_release(&evidence->states);
}

static colex_status note_name(const list_reader *self, colex_dictionary *names, colex_span cell)
{
    uint32_t number = 0;
    return colex_dictionary_intern(self->table->context, names, colex_state_name_in(cell), &number);
}

static bool is_among(const colex_dictionary *names, colex_span cell)
{
    return colex_dictionary_find(names, colex_state_name_in(cell)) != COLEX_NONE;
}

/* Whether every row is a declaration or has three cells. */
static colex_status gather_sources(const list_reader *self, const colex_dictionary *targets,
                                   list_evidence *evidence, bool *fits)
{
    *fits = false;
    for (size_t row = 0; row < self->grid->rows.count; row++) {
        declaration declared;
        if (find_declaration(self, row, targets, &declared)) {
            evidence->has_declaration = true;
            continue;
        }
        const colex_span source = part_at(self, row, SOURCE);
        const bool is_title = !evidence->transitions && colex_count_texts(self->grid, row) == 1;
        if (is_title)
            continue;
        if (!source.length || self->grid->rows.items[row].count != self->grid->first_column + PARTS)
            return COLEX_OK;
        if (!evidence->transitions)
            evidence->first_transition = row;
        evidence->transitions++;
        const colex_span corner =
            colex_state_name_in(part_at(self, evidence->first_transition, SOURCE));
        if (evidence->transitions > 1 && colex_span_equal(colex_state_name_in(source), corner))
            evidence->repeats_corner = true;
        else
            evidence->repeats_source |= is_among(&evidence->states, source);
        COLEX_TRY(note_name(self, &evidence->states, source));
    }
    *fits = evidence->transitions > 0;
    return COLEX_OK;
}

static colex_status count_states(const list_reader *self, const colex_dictionary *targets,
                                 list_evidence *evidence)
{
    declaration declared;
    for (size_t row = 0; row < self->grid->rows.count; row++) {
        if (!find_declaration(self, row, targets, &declared) || !declared.names_states)
            continue;
        COLEX_TRY(note_name(self, &evidence->states, declared.first));
        for (size_t column = self->columns[SYMBOL]; column < self->grid->rows.items[row].count;
             column++)
            COLEX_TRY(note_name(self, &evidence->states, colex_cell_at(self->grid, row, column)));
    }
    for (size_t row = evidence->first_transition; row < self->grid->rows.count; row++) {
        if (find_declaration(self, row, targets, &declared))
            continue;
        for (size_t part = SYMBOL; part < PARTS; part++) {
            const colex_span cell = part_at(self, row, part);
            evidence->state_counts[part] += cell.length && is_among(&evidence->states, cell);
        }
    }
    return COLEX_OK;
}

/* The header of a table with two symbols has three cells too, but they are seldom states. */
static bool begins_with_transition(const list_reader *self, const list_evidence *evidence,
                                   const colex_dictionary *targets)
{
    const size_t first = evidence->first_transition;
    colex_span corner = part_at(self, first, SOURCE);
    return evidence->has_declaration || evidence->repeats_corner || is_among(targets, corner) ||
           is_among(&evidence->states, part_at(self, first, TARGET)) ||
           colex_take_state_marks(&corner) != 0;
}

/* A column of targets that names no state has signs for no target. */
static bool has_gap(const list_reader *self, const list_evidence *evidence)
{
    for (size_t row = evidence->first_transition + 1; row < self->grid->rows.count; row++)
        if (colex_means_no_target(part_at(self, row, SYMBOL)))
            return true;
    return false;
}

static void swap_symbol_and_target(list_reader *self)
{
    const size_t symbol = self->columns[SYMBOL];
    self->columns[SYMBOL] = self->columns[TARGET];
    self->columns[TARGET] = symbol;
}

static colex_status find_bare_list(list_reader *self, const colex_dictionary *targets,
                                   bool *is_list)
{
    COLEX_SCOPED(list_evidence) evidence = {0};
    bool fits = false;
    COLEX_TRY(gather_sources(self, targets, &evidence, &fits));
    if (!fits)
        return COLEX_OK;
    COLEX_TRY(count_states(self, targets, &evidence));
    const size_t *const counts = evidence.state_counts;
    const bool is_told_apart = !counts[SYMBOL] != !counts[TARGET];
    if (is_told_apart && counts[SYMBOL])
        swap_symbol_and_target(self);

    const bool has_symbols =
        is_told_apart && (evidence.has_declaration || !has_gap(self, &evidence));
    const bool is_no_table = has_symbols || evidence.repeats_source ||
                             (evidence.repeats_corner && evidence.has_declaration);
    *is_list = is_no_table && begins_with_transition(self, &evidence, targets);
    self->is_order_guessed = !is_told_apart;
    self->first_row = evidence.first_transition;
    return COLEX_OK;
}

/* ---- Reading ---- */

static colex_status mark_state(const list_reader *self, colex_span name, uint8_t marks,
                               colex_state *state)
{
    colex_draft *const draft = self->table->draft;
    COLEX_TRY(colex_draft_state(draft, name, state));
    draft->builder.marks.items[*state] |= marks;
    return COLEX_OK;
}

static colex_status add_source(const list_reader *self, size_t row, colex_state *source)
{
    colex_span name = part_at(self, row, SOURCE);
    const uint8_t marks = colex_take_state_marks(&name);
    const size_t last_column =
        COLEX_MAX(self->columns[SOURCE], COLEX_MAX(self->columns[SYMBOL], self->columns[TARGET]));
    const bool fits = colex_count_texts(self->grid, row) > 1 && part_at(self, row, TARGET).length &&
                      self->grid->rows.items[row].count <= last_column + 1;
    if (!name.length || !fits)
        return colex_input_fail(self->table->draft->input, line_of(self, row),
                                "expected a source, a symbol and a target, or a line such as "
                                "#start,p or #final,q");
    return mark_state(self, name, marks, source);
}

static colex_status declare_cell(const list_reader *self, colex_span cell, uint8_t marks)
{
    colex_target_list states = colex_targets_open(self->table, cell);
    colex_span name = {0};
    for (uint8_t own_marks = 0; colex_targets_next(&states, &name, &own_marks);) {
        colex_state state = 0;
        COLEX_TRY(mark_state(self, name, marks | own_marks, &state));
    }
    return COLEX_OK;
}

static colex_status declare(const list_reader *self, size_t row, const declaration *declared)
{
    if (!declared->names_states)
        return COLEX_OK;
    COLEX_TRY(declare_cell(self, declared->first, declared->marks));
    for (size_t column = self->grid->first_column + 1; column < self->grid->rows.items[row].count;
         column++)
        COLEX_TRY(declare_cell(self, colex_cell_at(self->grid, row, column), declared->marks));
    return COLEX_OK;
}

static colex_status add_transitions(const list_reader *self, size_t row)
{
    colex_table_builder *const table = self->table;
    colex_state source = 0;
    COLEX_TRY(add_source(self, row, &source));
    COLEX_TRY(colex_table_read_symbols(table, part_at(self, row, SYMBOL), line_of(self, row)));
    colex_target_list targets = colex_targets_open(table, part_at(self, row, TARGET));
    colex_span name = {0};
    for (uint8_t marks = 0; colex_targets_next(&targets, &name, &marks);) {
        colex_state target = 0;
        COLEX_TRY(mark_state(self, name, marks, &target));
        COLEX_TRY(
            colex_meaning_connect(&table->draft->builder, source, &table->labels.meaning, target));
    }
    return COLEX_OK;
}

/* All sources come first, so that a cell which names one of them is not taken for a set. */
static colex_status read_rows(const list_reader *self, const colex_dictionary *targets)
{
    const size_t rows = self->grid->rows.count;
    declaration declared;
    colex_state source = 0;
    for (size_t row = self->first_row; row < rows; row++)
        if (!find_declaration(self, row, targets, &declared))
            COLEX_TRY(add_source(self, row, &source));
    for (size_t row = 0; row < rows; row++) {
        COLEX_TICK(self->table->context, 1);
        if (find_declaration(self, row, targets, &declared))
            COLEX_TRY(declare(self, row, &declared));
        else if (row >= self->first_row)
            COLEX_TRY(add_transitions(self, row));
    }
    return COLEX_OK;
}

/* Under "state,read,end" there may be a row for each state, and two symbols that are words. Then no
 * source comes twice, and the supposed symbols are states. */
static colex_status has_rows_of_states(const list_reader *self, size_t header, bool *has_them)
{
    COLEX_SCOPED(colex_dictionary) sources = {0};
    *has_them = false;
    const bool may_be_symbol = !colex_is_one_of(part_at(self, header, SYMBOL), "symbol") &&
                               !colex_contains(part_at(self, header, TARGET), "tate");
    if (!colex_is_one_of(part_at(self, header, SOURCE), "state") || !may_be_symbol)
        return COLEX_OK;
    for (size_t row = header + 1; row < self->grid->rows.count; row++) {
        if (is_among(&sources, part_at(self, row, SOURCE)))
            return COLEX_OK;
        COLEX_TRY(note_name(self, &sources, part_at(self, row, SOURCE)));
    }
    bool names_state = false;
    bool names_other = false;
    for (size_t row = header + 1; row < self->grid->rows.count; row++) {
        const colex_span cell = part_at(self, row, SYMBOL);
        const bool is_state = is_among(&sources, cell) || colex_begins(cell, "{");
        names_state |= is_state;
        names_other |= !is_state && !colex_means_no_target(cell);
    }
    *has_them = names_state || !names_other;
    return COLEX_OK;
}

/* The row of the header, after any titles and declarations; or the count of rows. */
static size_t find_header(list_reader *self, const colex_dictionary *targets)
{
    for (size_t row = 0; row < self->grid->rows.count; row++) {
        declaration declared;
        if (is_header(self, row))
            return row;
        if (colex_count_texts(self->grid, row) > 1 &&
            !find_declaration(self, row, targets, &declared))
            break;
    }
    return self->grid->rows.count;
}

colex_status colex_read_transition_list(colex_table_builder *table, bool *is_list)
{
    const colex_grid *const grid = &table->grid;
    list_reader self = {.table = table, .grid = grid};
    /* The names that may be targets. Only the first three columns are worth the memory. */
    COLEX_SCOPED(colex_dictionary) targets = {0};
    for (size_t row = 0; row < grid->rows.count; row++)
        for (size_t part = SYMBOL; part < PARTS; part++)
            COLEX_TRY(
                note_name(&self, &targets, colex_cell_at(grid, row, grid->first_column + part)));

    const size_t header = find_header(&self, &targets);
    *is_list = false;
    if (header < grid->rows.count) {
        bool is_table = false;
        COLEX_TRY(has_rows_of_states(&self, header, &is_table));
        if (is_table)
            return COLEX_OK;
        *is_list = true;
        COLEX_TRY(check_header(&self, header));
        self.first_row = header + 1;
    } else {
        for (size_t part = 0; part < PARTS; part++)
            self.columns[part] = grid->first_column + part;
        COLEX_TRY(find_bare_list(&self, &targets, is_list));
    }
    if (!*is_list)
        return COLEX_OK;

    table->draft->line = line_of(&self, COLEX_MIN(header, self.first_row));
    if (self.is_order_guessed)
        colex_input_warn(table->draft->input, table->draft->line,
                         "each row is read as a source, a symbol and a target, in that order; a "
                         "header such as from,symbol,to or from,to,symbol says which is meant");
    return read_rows(&self, &targets);
}
