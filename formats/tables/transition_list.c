#include "formats/tables/transition_list.h"

#include "formats/tables/table_marks.h"
#include "formats/tables/target_cells.h"

/* Finds or adds a state. Any mention of a state may mark it, so its marks accumulate. */
static colex_status mention_state(colex_draft *draft, colex_span name, uint8_t marks,
                                  colex_state *state)
{
    COLEX_TRY(colex_draft_state(draft, name, state));
    draft->builder.marks.items[*state] |= marks;
    return COLEX_OK;
}

/* Finds or adds the source of a row. Refuses a row that is no transition. */
static colex_status read_source(const colex_table_builder *table, const colex_list_layout *layout,
                                size_t row, colex_state *source)
{
    const colex_grid *const grid = &table->grid;
    colex_span name = colex_cell_at(grid, row, layout->source_column);
    const uint8_t marks = colex_take_state_marks(&name);
    const bool has_target = colex_cell_at(grid, row, layout->target_column).length > 0;
    const bool is_too_wide = colex_row_width(grid, row) > layout->width;
    if (name.length == 0 || !has_target || is_too_wide)
        return colex_input_fail(table->draft->input, colex_row_line(grid, row),
                                "expected a source, a symbol and a target, or a line such as "
                                "#start,p or #final,q");
    return mention_state(table->draft, name, marks, source);
}

static colex_status add_transitions(colex_table_builder *table, const colex_list_layout *layout,
                                    size_t row)
{
    const colex_grid *const grid = &table->grid;
    const colex_span symbol_cell = colex_cell_at(grid, row, layout->symbol_column);
    const colex_span target_cell = colex_cell_at(grid, row, layout->target_column);
    colex_state source = 0;
    COLEX_TRY(read_source(table, layout, row, &source));
    COLEX_TRY(colex_table_read_symbols(table, symbol_cell, colex_row_line(grid, row)));

    colex_target_list targets = colex_targets_open(table, target_cell);
    colex_named_target named = {0};
    while (colex_targets_next(&targets, &named)) {
        colex_state target = 0;
        COLEX_TRY(mention_state(table->draft, named.name, named.marks, &target));
        COLEX_TRY(colex_table_connect(table, source, target));
    }
    return colex_tick(table->context, 1);
}

colex_status colex_read_transition_list(colex_table_builder *table, const colex_list_layout *layout)
{
    const size_t row_count = table->grid.rows.count;
    /* All sources are added first, so that a target which names one is not split as a set. */
    for (size_t row = layout->first_row; row < row_count; row++) {
        colex_state unused = 0;
        COLEX_TRY(read_source(table, layout, row, &unused));
    }
    for (size_t row = layout->first_row; row < row_count; row++)
        COLEX_TRY(add_transitions(table, layout, row));
    return COLEX_OK;
}

/* Why a state looks like a slip, as a part of a sentence; or NULL if it does not. `ways` are its
 * bits from colex_builder_ways(). Marks that an option will replace prove nothing. */
static const char *suspicion_of(const colex_draft *draft, colex_state state, uint8_t ways)
{
    const colex_builder *const builder = &draft->builder;
    const uint8_t marks = builder->marks.items[state];
    const bool is_target = ways & (COLEX_WAY_IN | COLEX_WAY_BACK);
    const bool is_source = ways & (COLEX_WAY_OUT | COLEX_WAY_BACK);

    const bool knows_starts = !draft->options->start;
    if (knows_starts && !is_target && !(marks & COLEX_START))
        return "is no start, and no transition leads to it";

    const bool knows_accepting = !draft->options->accept && !builder->unmarked;
    const bool is_dead_end = knows_accepting && !is_source && marks == 0;
    if (is_dead_end && !colex_names_dead_state(colex_strings_at(&builder->names, state)))
        return "does not accept, and no transition leaves it";
    return NULL;
}

colex_status colex_check_listed_states(const colex_table_builder *table)
{
    const colex_draft *const draft = table->draft;
    COLEX_FREED uint8_t *const ways = colex_builder_ways(&draft->builder);
    if (!ways)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < draft->builder.marks.count; state++) {
        const char *const suspicion = suspicion_of(draft, state, ways[state]);
        if (!suspicion)
            continue;
        const colex_span name = colex_strings_at(&draft->builder.names, state);
        colex_input_warn(draft->input, draft->line,
                         "the state '%.*s' %s; check its spelling, and that its marks are -> or *",
                         COLEX_QUOTE(name), suspicion);
        break;
    }
    return COLEX_OK;
}
