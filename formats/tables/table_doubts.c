#include "formats/tables/table_doubts.h"

#include "formats/tables/table_marks.h"

#define EXPECTED_SHAPE "give each state a row and each symbol a column"

static colex_span heading_of(const colex_table_builder *table, const colex_table_layout *layout,
                             size_t column)
{
    return colex_cell_at(&table->grid, layout->header, column);
}

/* ---- The shape ---- */

typedef struct table_names {
    colex_dictionary of_rows;
    colex_dictionary of_columns;
} table_names;

static void table_names_release(table_names *names)
{
    colex_dictionary_release(&names->of_rows);
    colex_dictionary_release(&names->of_columns);
}

/* What the cells of a table name. */
typedef struct cell_census {
    size_t cells;
    size_t naming_rows;
    size_t naming_columns;
    size_t headings;
    size_t headings_naming_rows;
    bool heading_marks_start;
    bool repeats_row; /* as a list of transitions does */
} cell_census;

static colex_status take_census(const colex_table_builder *table, const colex_table_layout *layout,
                                size_t header, cell_census *census)
{
    const colex_grid *const grid = &table->grid;
    COLEX_SCOPED(table_names) names = {0};
    for (size_t row = header + 1; row < grid->rows.count; row++)
        COLEX_TRY(colex_note_state_name(table->context, &names.of_rows,
                                        colex_cell_at(grid, row, layout->names)));
    census->repeats_row = colex_dictionary_count(&names.of_rows) < grid->rows.count - header - 1;
    for (size_t column = layout->names + 1; column < layout->columns; column++) {
        colex_span heading = colex_cell_at(grid, header, column);
        COLEX_TRY(colex_note_state_name(table->context, &names.of_columns, heading));
        census->headings += heading.length > 0;
        census->headings_naming_rows += colex_has_state_name(&names.of_rows, heading);
        const bool is_start = colex_take_state_marks(&heading) & COLEX_START;
        census->heading_marks_start |=
            is_start && heading.length && colex_is_letter((unsigned char)heading.data[0]);
    }
    for (size_t row = header + 1; row < grid->rows.count; row++) {
        for (size_t column = layout->names + 1; column < grid->rows.items[row].count; column++) {
            const colex_span cell = colex_cell_at(grid, row, column);
            if (layout->roles[column] != COLEX_COLUMN_TARGETS || colex_means_no_target(cell))
                continue;
            const colex_span first_item =
                colex_strip(colex_until(colex_skip(cell, "{[("), ",;}])"));
            census->cells++;
            census->naming_rows += colex_has_state_name(&names.of_rows, cell) ||
                                   colex_has_state_name(&names.of_rows, first_item);
            census->naming_columns += colex_has_state_name(&names.of_columns, first_item);
        }
        COLEX_TICK(table->context, grid->rows.items[row].count);
    }
    return COLEX_OK;
}

/* Refuses a table whose states are its columns. Such a table may have a row of marks above their
 * names. So if the header has gaps, the row below it is tried as the header too. */
static colex_status check_orientation(const colex_table_builder *table,
                                      const colex_table_layout *layout)
{
    const colex_input *const input = table->draft->input;
    for (size_t header = layout->header; header <= layout->header + 1; header++) {
        cell_census census = {0};
        COLEX_TRY(take_census(table, layout, header, &census));
        const size_t line = table->grid.rows.items[header].line;
        const bool is_own_header = header == layout->header;
        const bool names_rows = 2 * census.naming_rows >= census.cells;
        const bool names_columns = 2 * census.naming_columns > census.cells && !census.repeats_row;
        if ((!names_rows && names_columns) || (is_own_header && census.heading_marks_start))
            return colex_input_fail(input, line,
                                    "the states of this table seem to be its columns, but states "
                                    "must be rows; transpose it, to " EXPECTED_SHAPE);
        if (is_own_header && !names_rows && census.headings > 1 &&
            census.headings_naming_rows == census.headings)
            return colex_input_fail(input, line,
                                    "this looks like a matrix, with states along both sides and "
                                    "symbols in its cells, which is not read; " EXPECTED_SHAPE);
        const size_t columns_after_names = layout->columns - layout->names - 1;
        const bool may_be_row_of_marks = census.headings < columns_after_names;
        if (names_rows || !may_be_row_of_marks)
            break;
    }
    return COLEX_OK;
}

static bool repeats_header(const colex_table_builder *table, const colex_table_layout *layout,
                           size_t row)
{
    const colex_grid *const grid = &table->grid;
    const colex_span corner = heading_of(table, layout, layout->names);
    return colex_span_equal(colex_cell_at(grid, row, layout->names), corner) &&
           !colex_is_one_char(corner) &&
           colex_span_equal(colex_cell_at(grid, row, layout->names + 1),
                            heading_of(table, layout, layout->names + 1));
}

colex_status colex_check_table_shape(const colex_table_builder *table,
                                     const colex_table_layout *layout)
{
    const colex_draft *const draft = table->draft;
    colex_span corner = heading_of(table, layout, layout->names);
    if (colex_take_state_marks(&corner) && corner.length)
        return colex_input_fail(
            draft->input, draft->line,
            "the state '%.*s' comes before any header; the first row names the symbols",
            COLEX_QUOTE(corner));
    for (size_t row = layout->header + 1; row < table->grid.rows.count; row++)
        if (repeats_header(table, layout, row))
            return colex_input_fail(draft->input, table->grid.rows.items[row].line,
                                    "the header comes again, so the file seems to have several "
                                    "tables; give each a file of its own");
    return check_orientation(table, layout);
}

/* ---- Headings ---- */

colex_span colex_symbols_in_heading(const colex_table_builder *table, colex_span heading)
{
    if (table->draft->style > COLEX_STYLE_LIST)
        return heading;
    colex_span symbol = heading;
    if (colex_is_one_of(colex_until(heading, " ("), "δ Δ delta") && colex_ends(heading, ")")) {
        symbol = colex_from(heading, colex_until(heading, ",").length);
        if (colex_take(&symbol, ","))
            symbol.length -= strlen(")");
    }
    for (colex_span word = colex_until(symbol, " :=_");
         colex_is_one_of(word, "input on symbol read reading");
         word = colex_until(symbol, " :=_")) {
        symbol = colex_skip(colex_from(symbol, word.length), " ");
        if (symbol.length > 1 && colex_among(symbol.data[0], ":=_"))
            symbol = colex_strip(colex_from(symbol, 1));
    }
    symbol = colex_strip(symbol);
    const bool is_quoted = colex_count_chars(symbol) == 3 && colex_among(symbol.data[0], "'\"");
    return colex_is_one_char(symbol) || is_quoted || colex_names_empty_move(symbol) ? symbol
                                                                                    : heading;
}

/* A heading such as "closure" or "next state", and not one such as "a", "0-9", "a,b", "10" or
 * "eps". */
static bool is_wordy(colex_span heading)
{
    size_t letters_in_a_row = 0;
    bool has_word = false;
    for (size_t at = 0; at < heading.length; at++) {
        letters_in_a_row =
            colex_is_letter((unsigned char)heading.data[at]) ? letters_in_a_row + 1 : 0;
        has_word |= letters_in_a_row > 1;
    }
    const bool is_literal = colex_among(heading.data[0], "'[\\") ||
                            colex_names_empty_move(heading) || colex_heads_other_symbols(heading);
    return !is_literal && (has_word || (colex_has_any(heading, "(") && colex_ends(heading, ")")));
}

/* Whether the symbol seems to be only a part of the heading, as in "if a" or "next (x=0)". A phrase
 * such as "insert coin" could be a symbol as a whole. */
static bool holds_symbol(colex_span heading)
{
    const colex_span last = colex_last_chars(heading, 2);
    return colex_has_any(heading, "(=") || colex_begins(last, " ") || colex_begins(heading, "δ");
}

/* As in "ε-closure", "closure(q)", "ε*" and Hopcroft and Ullman's "ECLOSE". */
static bool heads_closures(colex_span heading)
{
    const colex_span name = colex_strip(colex_until(heading, "("));
    return colex_is_one_of(name, "closure eclose eclosure ε* λ*") || colex_ends(name, "-closure") ||
           colex_ends(name, " closure") || colex_ends(name, "-Closure") ||
           colex_ends(name, " Closure");
}

/* A column is prose if none of its cells names a state, and either some cell has several words or
 * the heading is one such as "Meaning". */
static bool is_prose(const colex_table_builder *table, const colex_table_layout *layout,
                     colex_state column)
{
    bool has_prose = colex_heads_remarks(heading_of(table, layout, column));
    COLEX_EACH_ARC (row, &layout->filled_rows, column) {
        const colex_span cell = colex_cell_at(&table->grid, row->target, column);
        colex_target_list targets = colex_targets_open(table, cell);
        colex_span name = {0};
        for (uint8_t marks = 0; colex_targets_next(&targets, &name, &marks);)
            if (colex_table_has_state(table, name))
                return false;
        has_prose |= colex_has_any(cell, " ") && !colex_has_any(colex_before(cell, 1), "{[");
    }
    return has_prose;
}

static colex_status check_heading(const colex_table_builder *table, colex_span heading,
                                  size_t column)
{
    const colex_draft *const draft = table->draft;
    if (!heading.length)
        return colex_input_fail(
            draft->input, draft->line,
            "column %zu has targets, but no symbol in the header; write a space as ' '",
            colex_column_number(&table->grid, column));
    const bool heads_targets =
        colex_ends(heading, " state") ||
        colex_is_one_of(heading, "to target destination dest dst next_state");
    if (heads_targets && draft->style == COLEX_STYLE_GUESS)
        return colex_input_fail(
            draft->input, draft->line,
            "the column '%.*s' suggests a list of transitions; give such a list the header "
            "from,symbol,to, or use {option labels=list} if this is a symbol",
            COLEX_QUOTE(heading));
    return COLEX_OK;
}

/* How many columns of targets have each kind of heading. */
typedef struct heading_counts {
    size_t words;
    size_t others;
    size_t empty_moves; /* among the others */
} heading_counts;

static colex_span symbols_of(const colex_table_builder *table, const colex_table_layout *layout,
                             size_t column)
{
    return colex_symbols_in_heading(table, heading_of(table, layout, column));
}

static heading_counts count_headings(const colex_table_builder *table,
                                     const colex_table_layout *layout)
{
    heading_counts counts = {0};
    for (size_t column = 0; column < layout->columns; column++) {
        if (layout->roles[column] != COLEX_COLUMN_TARGETS)
            continue;
        const colex_span heading = symbols_of(table, layout, column);
        if (is_wordy(heading))
            counts.words++;
        else
            counts.others++;
        counts.empty_moves += colex_names_empty_move(heading);
    }
    return counts;
}

/* Marks the columns that are passed over: prose, and ε-closures. If all the headings are words, any
 * of them could be a symbol, so only one such as "Meaning" or "Notes" is taken to head prose. */
static void find_remarks(const colex_table_builder *table, colex_table_layout *layout)
{
    const heading_counts counts = count_headings(table, layout);
    for (colex_state column = 0; column < layout->columns; column++) {
        if (layout->roles[column] != COLEX_COLUMN_TARGETS)
            continue;
        const colex_span heading = symbols_of(table, layout, column);
        const bool may_be_prose =
            colex_heads_remarks(heading) || (is_wordy(heading) && counts.others);
        if ((counts.empty_moves && heads_closures(heading)) ||
            (may_be_prose && is_prose(table, layout, column)))
            layout->roles[column] = COLEX_COLUMN_REMARKS;
    }
}

colex_status colex_check_headings(const colex_table_builder *table, colex_table_layout *layout)
{
    const colex_draft *const draft = table->draft;
    for (size_t column = 0; column < layout->columns; column++)
        if (layout->roles[column] == COLEX_COLUMN_TARGETS)
            COLEX_TRY(check_heading(table, symbols_of(table, layout, column), column));
    if (draft->style <= COLEX_STYLE_LIST)
        find_remarks(table, layout);
    if (draft->style != COLEX_STYLE_GUESS)
        return COLEX_OK;

    const heading_counts counts = count_headings(table, layout);
    for (size_t column = 0; column < layout->columns; column++) {
        if (layout->roles[column] != COLEX_COLUMN_TARGETS)
            continue;
        const colex_span heading = symbols_of(table, layout, column);
        if (!is_wordy(heading) || (counts.words > counts.others && !holds_symbol(heading)))
            continue;
        colex_input_warn(
            draft->input, draft->line,
            "the whole of the heading '%.*s' is read as one symbol; head the column with its "
            "symbol alone, remove it if it is a remark, or confirm this with {option labels=list}",
            COLEX_QUOTE(heading));
        break;
    }
    return COLEX_OK;
}

/* ---- Marks ---- */

/* "q" in "-q", "q+", "(q)", "▶q" and "q (s)". */
static colex_span without_decoration(colex_span name)
{
    while (name.length && !colex_is_alphanumeric((unsigned char)name.data[0]))
        name = colex_from(name, 1);
    size_t length = 0;
    while (length < name.length && (colex_is_alphanumeric((unsigned char)name.data[length]) ||
                                    colex_among(name.data[length], "_',")))
        length++;
    return colex_before(name, length);
}

colex_status colex_check_unknown_mark(const colex_table_builder *table, colex_span target)
{
    const colex_draft *const draft = table->draft;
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

/* ---- Sets ---- */

/* Whether the name is one such as "{q0,q1}" or "q0q1", which begins with the name of another state.
 */
static bool names_set(const colex_table_builder *table, colex_span name)
{
    enum { LONGEST_MEMBER = 8 };
    for (size_t length = 1; length < name.length && length <= LONGEST_MEMBER; length++)
        if (colex_table_has_state(table, colex_before(name, length)) &&
            !colex_is_digit((unsigned char)name.data[length]))
            return true;
    return colex_has_any(name, ",");
}

colex_status colex_check_unreached_sets(const colex_table_builder *table)
{
    const colex_builder *const builder = &table->draft->builder;
    COLEX_FREED uint8_t *const ways = colex_builder_ways(builder);
    if (!ways)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < builder->marks.count; state++) {
        const colex_span name = colex_strings_at(&builder->names, state);
        if (ways[state] & COLEX_WAY_IN || builder->marks.items[state] & COLEX_START ||
            !names_set(table, name))
            continue;
        colex_input_warn(table->draft->input, table->draft->line,
                         "no cell names the row '%.*s', and sets in the cells are read as several "
                         "targets; if one of them means that row, spell it as the row does",
                         COLEX_QUOTE(name));
        break;
    }
    return COLEX_OK;
}
