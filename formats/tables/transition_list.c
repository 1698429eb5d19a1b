#include "formats/tables/transition_list.h"

#include "formats/tables/table_marks.h"

static colex_status add_state(colex_draft *draft, colex_span name, uint8_t marks,
                              colex_state *state)
{
    COLEX_TRY(colex_draft_state(draft, name, state));
    draft->builder.marks.items[*state] |= marks;
    return COLEX_OK;
}

static colex_status add_source(const colex_table_builder *table, const colex_list_layout *layout,
                               size_t row, colex_state *source)
{
    const colex_grid *const grid = &table->grid;
    colex_span name = colex_cell_at(grid, row, layout->source);
    const uint8_t marks = colex_take_state_marks(&name);
    const bool has_target = colex_cell_at(grid, row, layout->target).length > 0;
    if (!name.length || !has_target || grid->rows.items[row].count > layout->columns)
        return colex_input_fail(table->draft->input, grid->rows.items[row].line,
                                "expected a source, a symbol and a target, or a line such as "
                                "#start,p or #final,q");
    return add_state(table->draft, name, marks, source);
}

static colex_status add_transitions(colex_table_builder *table, const colex_list_layout *layout,
                                    size_t row)
{
    const colex_grid *const grid = &table->grid;
    colex_state source = 0;
    COLEX_TRY(add_source(table, layout, row, &source));
    COLEX_TRY(colex_table_read_symbols(table, colex_cell_at(grid, row, layout->symbol),
                                       grid->rows.items[row].line));
    colex_target_list targets = colex_targets_open(table, colex_cell_at(grid, row, layout->target));
    colex_span name = {0};
    for (uint8_t marks = 0; colex_targets_next(&targets, &name, &marks);) {
        colex_state target = 0;
        COLEX_TRY(add_state(table->draft, name, marks, &target));
        COLEX_TRY(
            colex_meaning_connect(&table->draft->builder, source, &table->labels.meaning, target));
    }
    return colex_tick(table->context, 1);
}

/* All sources come first, so that a cell which names one of them is not taken for a set. */
colex_status colex_read_transition_list(colex_table_builder *table, const colex_list_layout *layout)
{
    const size_t rows = table->grid.rows.count;
    colex_state source = 0;
    for (size_t row = layout->first_row; row < rows; row++)
        COLEX_TRY(add_source(table, layout, row, &source));
    for (size_t row = layout->first_row; row < rows; row++)
        COLEX_TRY(add_transitions(table, layout, row));
    return COLEX_OK;
}

colex_status colex_check_listed_states(const colex_table_builder *table)
{
    const colex_draft *const draft = table->draft;
    const colex_builder *const builder = &draft->builder;
    COLEX_FREED uint8_t *const ways = colex_builder_ways(builder);
    if (!ways)
        return COLEX_NO_MEMORY;
    const bool knows_starts = !draft->options->start;
    const bool knows_accepting = !draft->options->accept && !builder->unmarked;
    for (colex_state state = 0; state < builder->marks.count; state++) {
        const colex_span name = colex_strings_at(&builder->names, state);
        const uint8_t marks = builder->marks.items[state];
        const bool is_target = ways[state] & (COLEX_WAY_IN | COLEX_WAY_BACK);
        const bool is_source = ways[state] & (COLEX_WAY_OUT | COLEX_WAY_BACK);
        const char *fault = NULL;
        if (knows_starts && !is_target && !(marks & COLEX_START))
            fault = "is no start, and no transition leads to it";
        else if (knows_accepting && !is_source && !marks && !colex_names_dead_state(name))
            fault = "does not accept, and no transition leaves it";
        if (!fault)
            continue;
        colex_input_warn(draft->input, draft->line,
                         "the state '%.*s' %s; check its spelling, and that its marks are -> or *",
                         COLEX_QUOTE(name), fault);
        break;
    }
    return COLEX_OK;
}
