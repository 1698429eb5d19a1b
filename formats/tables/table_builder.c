#include "formats/tables/table_builder.h"

void colex_table_builder_release(colex_table_builder *table)
{
    colex_grid_release(&table->grid);
    colex_free(table->declarations.items);
    colex_label_reader_release(&table->labels);
}

bool colex_table_has_state(const colex_table_builder *table, colex_span name)
{
    return colex_dictionary_find(&table->draft->ids, name) != COLEX_NONE;
}

bool colex_table_interprets_labels(const colex_table_builder *table)
{
    const colex_label_style style = table->draft->style;
    return style == COLEX_STYLE_GUESS || style == COLEX_STYLE_LIST;
}

colex_status colex_table_read_symbols(colex_table_builder *table, colex_span text, size_t line)
{
    /* The other styles are for strings and for the drawings of particular programs. Under those,
     * the text is one symbol or the name of an empty move. */
    const colex_label_style chosen = table->draft->style;
    const bool suits_tables = colex_table_interprets_labels(table) || chosen == COLEX_STYLE_SYMBOL;
    const colex_label_style style = suits_tables ? chosen : COLEX_STYLE_PARALLEL;
    const colex_doubts no_known_doubts = 0;
    return colex_read_label(&table->labels, style, text, line, no_known_doubts);
}
