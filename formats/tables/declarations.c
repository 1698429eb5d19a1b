/* A declaration is cut into cells like any other row, so its names may lie partly in the keyword's
 * cell and partly in later ones. In CSV, "Accepting states: q, r" has the cells
 * "Accepting states: q" and "r". Declarations are set aside before the shape of the table is
 * judged, and are applied once the states exist. */
#include "formats/tables/declarations.h"

#include "formats/tables/table_marks.h"

/* The first cell of a row, taken apart as if the row were a declaration. */
typedef struct row_opening {
    colex_span keyword;
    colex_span names;   /* what follows the keyword in the same cell */
    bool is_known;      /* the keyword is one with which declarations begin */
    bool is_punctuated; /* it has a '#' before it or a separator after it */
    uint8_t marks;      /* that it declares; 0 if it introduces the states or the alphabet */
} row_opening;

/* The keyword of a cell that began with '#'. Any separator may end it, even a space, as in
 * "#start p". But the space in "#start states: p" is part of the keyword. */
static colex_span keyword_after_hash(colex_span text)
{
    const colex_span phrase = colex_until(text, ":=,;\t");
    return colex_mark_of_keyword(phrase) ? phrase : colex_until(phrase, " ");
}

static row_opening opening_of(const colex_grid *grid, colex_row row)
{
    colex_span cell = colex_cell_in(grid, row, grid->first_column);
    const bool has_hash = colex_take(&cell, "#");
    cell = colex_strip(cell);
    const colex_span keyword = has_hash ? keyword_after_hash(cell) : colex_until(cell, ":=");
    colex_span names = colex_from(cell, keyword.length);
    const bool has_separator = names.length > 0;
    if (has_separator)
        names = colex_from(names, 1);

    row_opening opening = {.keyword = colex_strip(keyword),
                           .names = colex_strip(names),
                           .is_punctuated = has_hash || has_separator};
    opening.marks = colex_mark_of_keyword(opening.keyword);
    opening.is_known =
        opening.marks != 0 || colex_is_one_of(opening.keyword, "states alphabet symbols sigma Σ");
    return opening;
}

/* ---- Taking declarations out of the grid ---- */

/* A row that only lists the states or the alphabet marks nothing, and is dropped. */
static colex_status add_declaration(colex_table_builder *table, colex_row row,
                                    const row_opening *opening)
{
    assert(opening->is_known);
    if (opening->marks == 0)
        return COLEX_OK;
    return COLEX_PUSH(table->context, table->declarations, row);
}

colex_status colex_take_punctuated_declarations(colex_table_builder *table)
{
    colex_rows *const rows = &table->grid.rows;
    size_t kept = 0;
    for (size_t row = 0; row < rows->count; row++) {
        const row_opening opening = opening_of(&table->grid, rows->items[row]);
        if (opening.is_known && opening.is_punctuated) {
            COLEX_TRY(add_declaration(table, rows->items[row], &opening));
        } else {
            rows->items[kept] = rows->items[row];
            kept++;
        }
    }
    rows->count = kept;
    return COLEX_OK;
}

static bool some_row_has_keyword(const colex_grid *grid)
{
    for (size_t row = 0; row < grid->rows.count; row++)
        if (opening_of(grid, grid->rows.items[row]).is_known)
            return true;
    return false;
}

/* What tells a transition such as "final,a,q" from a declaration such as "final,p,q". */
typedef struct transition_clues {
    size_t header;       /* its row, or SIZE_MAX */
    size_t header_width; /* 0 if there is no header */
    /* The names in all cells but the first of each row. The targets are among them. */
    colex_dictionary later_names;
} transition_clues;

static void transition_clues_release(transition_clues *clues)
{
    colex_dictionary_release(&clues->later_names);
}

static colex_status collect_later_names(const colex_table_builder *table, colex_dictionary *names)
{
    const colex_grid *const grid = &table->grid;
    for (size_t row = 0; row < grid->rows.count; row++) {
        for (size_t column = grid->first_column + 1; column < colex_row_width(grid, row);
             column++) {
            const colex_span cell = colex_cell_at(grid, row, column);
            COLEX_TRY(colex_note_state_name(table->context, names, cell));
        }
    }
    return COLEX_OK;
}

/* From the header on, a row that begins with a keyword is kept if it has enough cells and fits the
 * header. Anywhere, it is kept if it has just three cells and its keyword may well be a state. That
 * holds for a name that something leads to, and for "start", which needs no way in. */
static bool may_be_transition(const colex_grid *grid, size_t row, const row_opening *opening,
                              const transition_clues *clues)
{
    enum { CELLS_OF_A_TRANSITION = 3 };
    const size_t filled_cells = colex_count_filled_cells(grid, row);
    const bool fits_header =
        row >= clues->header && colex_row_width(grid, row) <= clues->header_width;
    if (fits_header && filled_cells >= CELLS_OF_A_TRANSITION)
        return true;
    const bool may_be_state = opening->marks == COLEX_START ||
                              colex_has_state_name(&clues->later_names, opening->keyword);
    return may_be_state && filled_cells == CELLS_OF_A_TRANSITION;
}

colex_status colex_take_unpunctuated_declarations(colex_table_builder *table, size_t header)
{
    colex_grid *const grid = &table->grid;
    if (!some_row_has_keyword(grid))
        return COLEX_OK; /* this spares most files the collecting of names */
    COLEX_SCOPED(transition_clues) clues = {.header = header};
    if (header != SIZE_MAX)
        clues.header_width = colex_row_width(grid, header);
    COLEX_TRY(collect_later_names(table, &clues.later_names));

    colex_rows *const rows = &grid->rows;
    size_t kept = 0;
    for (size_t row = 0; row < rows->count; row++) {
        const row_opening opening = opening_of(grid, rows->items[row]);
        if (opening.is_known && !may_be_transition(grid, row, &opening, &clues)) {
            COLEX_TRY(add_declaration(table, rows->items[row], &opening));
        } else {
            rows->items[kept] = rows->items[row];
            kept++;
        }
    }
    rows->count = kept;
    return COLEX_OK;
}

/* ---- The states that they name ---- */

/* The names in one cell of a declaration, which is all of the cell but for the keyword. */
static colex_span names_in(const colex_grid *grid, colex_row declaration, size_t column)
{
    if (column == grid->first_column)
        return opening_of(grid, declaration).names;
    return colex_cell_in(grid, declaration, column);
}

/* Takes the next name of a list as people write it: "{q1, q2}", "q1 q2" or "q1 and q2.". */
static bool take_name(colex_span *list, colex_span *name)
{
    static const char separators[] = " \t,;{}[]";
    do {
        *list = colex_skip(*list, separators);
        *name = colex_until(*list, separators);
        *list = colex_from(*list, name->length);
    } while (colex_span_is(*name, "and"));
    const bool has_full_stop = list->length == 0 && colex_ends(*name, ".");
    if (has_full_stop)
        name->length--;
    return name->length > 0;
}

colex_status colex_collect_declared(const colex_table_builder *table, colex_dictionary *names)
{
    for (size_t i = 0; i < table->declarations.count; i++) {
        const colex_row declaration = table->declarations.items[i];
        for (size_t column = table->grid.first_column; column < declaration.width; column++) {
            colex_span list = names_in(&table->grid, declaration, column);
            colex_span name = {0};
            while (take_name(&list, &name))
                COLEX_TRY(colex_note_state_name(table->context, names, name));
        }
    }
    return COLEX_OK;
}

/* Marks the states of a list. Gives the first name in it that is no state's, or else an empty span.
 * The whole list is tried as one name first, since a state may be called "{p,q}". */
static colex_span mark_listed_states(colex_draft *draft, colex_span list, uint8_t marks)
{
    colex_span first_unknown = {0};
    const colex_state whole = colex_dictionary_find(&draft->ids, list);
    if (whole != COLEX_NONE) {
        draft->builder.marks.items[whole] |= marks;
        return first_unknown;
    }
    colex_span name = {0};
    while (take_name(&list, &name)) {
        const colex_state state = colex_dictionary_find(&draft->ids, name);
        if (state != COLEX_NONE)
            draft->builder.marks.items[state] |= marks;
        else if (first_unknown.length == 0 && !colex_means_no_target(name))
            first_unknown = name;
    }
    return first_unknown;
}

colex_status colex_apply_declarations(colex_table_builder *table)
{
    bool has_warned = false;
    for (size_t i = 0; i < table->declarations.count; i++) {
        const colex_row declaration = table->declarations.items[i];
        const uint8_t marks = opening_of(&table->grid, declaration).marks;
        assert(marks == COLEX_START || marks == COLEX_ACCEPTING);
        COLEX_TICK(table->context, declaration.width);
        for (size_t column = table->grid.first_column; column < declaration.width; column++) {
            const colex_span list = names_in(&table->grid, declaration, column);
            const colex_span unknown = mark_listed_states(table->draft, list, marks);
            if (unknown.length == 0 || has_warned)
                continue;
            colex_input_warn(
                table->draft->input, declaration.line,
                "this line is read as naming %s states, but the table has no state '%.*s'",
                marks == COLEX_START ? "start" : "accepting", COLEX_QUOTE(unknown));
            has_warned = true;
        }
    }
    return COLEX_OK;
}
