#include "formats/tables/declarations.h"

#include "formats/tables/table_marks.h"

/* The first cell of a row, taken apart. */
typedef struct opening {
    bool is_keyword;
    bool is_bare;
    uint8_t marks; /* that the keyword gives; 0 if it lists the states or the alphabet */
    colex_span keyword;
    colex_span rest;
} opening;

static opening opening_of(const colex_grid *grid, colex_row row)
{
    colex_span cell = colex_cell_in(grid, row, grid->first_column);
    const bool has_hash = colex_take(&cell, "#");
    cell = colex_strip(cell);
    colex_span keyword = colex_until(cell, has_hash ? ":=,;\t" : ":=");
    if (has_hash && !colex_mark_of_keyword(keyword))
        keyword = colex_until(keyword, " ");
    const bool has_separator = keyword.length < cell.length;
    opening found = {.is_bare = !has_hash && !has_separator,
                     .keyword = colex_strip(keyword),
                     .rest = colex_strip(colex_from(cell, keyword.length + has_separator))};
    found.marks = colex_mark_of_keyword(found.keyword);
    found.is_keyword =
        found.marks || colex_is_one_of(found.keyword, "states alphabet symbols sigma Σ");
    return found;
}

/* ---- Finding them ---- */

static colex_status collect_later_cells(const colex_table_builder *table, colex_dictionary *names)
{
    const colex_grid *const grid = &table->grid;
    for (size_t row = 0; row < grid->rows.count; row++)
        for (size_t column = grid->first_column + 1; column < grid->rows.items[row].count; column++)
            COLEX_TRY(
                colex_note_state_name(table->context, names, colex_cell_at(grid, row, column)));
    return COLEX_OK;
}

static bool has_keyword_row(const colex_grid *grid)
{
    for (size_t row = 0; row < grid->rows.count; row++)
        if (opening_of(grid, grid->rows.items[row]).is_keyword)
            return true;
    return false;
}

/* A row that only lists the states or the alphabet marks nothing, and is dropped. */
static colex_status add_declaration(colex_table_builder *table, colex_row row, opening first)
{
    assert(first.is_keyword);
    return first.marks ? COLEX_PUSH(table->context, table->declarations, row) : COLEX_OK;
}

colex_status colex_take_declarations(colex_table_builder *table)
{
    colex_rows *const rows = &table->grid.rows;
    size_t kept = 0;
    for (size_t row = 0; row < rows->count; row++) {
        const opening first = opening_of(&table->grid, rows->items[row]);
        if (first.is_keyword && !first.is_bare)
            COLEX_TRY(add_declaration(table, rows->items[row], first));
        else
            rows->items[kept++] = rows->items[row];
    }
    rows->count = kept;
    return COLEX_OK;
}

/* Below a header, any row with enough cells is a transition. Without one, "start,a,q" is, and so is
 * "final,q,r" if some other transition leads to a state named final. */
colex_status colex_take_bare_declarations(colex_table_builder *table, size_t header)
{
    enum { CELLS_OF_A_TRANSITION = 3 };
    colex_grid *const grid = &table->grid;
    if (!has_keyword_row(grid))
        return COLEX_OK;
    const size_t header_columns = header == SIZE_MAX ? 0 : grid->rows.items[header].count;
    COLEX_SCOPED(colex_dictionary) later_cells = {0};
    COLEX_TRY(collect_later_cells(table, &later_cells));
    size_t kept = 0;
    for (size_t row = 0; row < grid->rows.count; row++) {
        const colex_row cells = grid->rows.items[row];
        const opening first = opening_of(grid, cells);
        const size_t texts = colex_count_texts(grid, row);
        const bool fits_header =
            row >= header && texts >= CELLS_OF_A_TRANSITION && cells.count <= header_columns;
        const bool is_state =
            first.marks == COLEX_START || colex_has_state_name(&later_cells, first.keyword);
        const bool may_be_transition = fits_header || (is_state && texts == CELLS_OF_A_TRANSITION);
        if (first.is_keyword && !may_be_transition)
            COLEX_TRY(add_declaration(table, cells, first));
        else
            grid->rows.items[kept++] = cells;
    }
    grid->rows.count = kept;
    return COLEX_OK;
}

/* ---- Their states ---- */

/* What a cell of a declaration has besides the keyword. */
static colex_span declared_in(const colex_grid *grid, colex_row row, size_t column)
{
    return column == grid->first_column ? opening_of(grid, row).rest
                                        : colex_cell_in(grid, row, column);
}

/* The next word of a list as people write it: "{q1, q2}", "q1 q2" or "q1 and q2.". */
static bool take_word(colex_span *list, colex_span *word)
{
    static const char separators[] = " \t,;{}[]";
    do {
        *list = colex_skip(*list, separators);
        *word = colex_until(*list, separators);
        *list = colex_from(*list, word->length);
    } while (colex_span_is(*word, "and"));
    if (!list->length && colex_ends(*word, "."))
        word->length--;
    return word->length > 0;
}

colex_status colex_collect_declared(const colex_table_builder *table, colex_dictionary *names)
{
    for (size_t i = 0; i < table->declarations.count; i++) {
        const colex_row row = table->declarations.items[i];
        for (size_t column = table->grid.first_column; column < row.count; column++) {
            colex_span list = declared_in(&table->grid, row, column);
            for (colex_span word; take_word(&list, &word);)
                COLEX_TRY(colex_note_state_name(table->context, names, word));
        }
    }
    return COLEX_OK;
}

static bool mark_if_state(colex_draft *draft, colex_span name, uint8_t marks)
{
    const colex_state state = colex_dictionary_find(&draft->ids, name);
    if (state != COLEX_NONE)
        draft->builder.marks.items[state] |= marks;
    return state != COLEX_NONE;
}

/* Returns the first word that names no state, or nothing. The whole of the list may be one name. */
static colex_span mark_listed(colex_draft *draft, colex_span list, uint8_t marks)
{
    colex_span unknown = {0};
    if (mark_if_state(draft, list, marks))
        return unknown;
    for (colex_span word; take_word(&list, &word);)
        if (!mark_if_state(draft, word, marks) && !colex_means_no_target(word) && !unknown.length)
            unknown = word;
    return unknown;
}

colex_status colex_apply_declarations(colex_table_builder *table)
{
    bool warned = false;
    for (size_t i = 0; i < table->declarations.count; i++) {
        const colex_row row = table->declarations.items[i];
        const uint8_t marks = opening_of(&table->grid, row).marks;
        COLEX_TICK(table->context, row.count);
        for (size_t column = table->grid.first_column; column < row.count; column++) {
            const colex_span unknown =
                mark_listed(table->draft, declared_in(&table->grid, row, column), marks);
            if (unknown.length && !warned)
                colex_input_warn(
                    table->draft->input, row.line,
                    "this line is read as naming %s states, but the table has no state '%.*s'",
                    marks == COLEX_START ? "start" : "accepting", COLEX_QUOTE(unknown));
            warned |= unknown.length > 0;
        }
    }
    return COLEX_OK;
}
