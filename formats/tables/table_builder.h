/* What the readers of the two shapes of table share. table_read.c shows both shapes. */
#pragma once

#include "formats/doubts/label_reader.h"
#include "formats/tables/cells.h"

/* Set `draft`, `context` and `labels.draft`, and zero the rest. */
typedef struct colex_table_builder {
    colex_draft *draft;
    colex_context *context;
    colex_grid grid;
    colex_rows declarations; /* rows such as "#start,p", which have been removed from the grid */
    colex_label_reader labels;
} colex_table_builder;

void colex_table_builder_release(colex_table_builder *table);

/* Whether the draft has a state of that name yet. */
bool colex_table_has_state(const colex_table_builder *table, colex_span name);

/* Whether the text of a label is interpreted, so that "a,b" is two symbols and "Input a" is the
 * symbol a. That is so unless the option `labels` names another style than "list". */
bool colex_table_interprets_labels(const colex_table_builder *table);

/* Reads the symbols that a heading or a cell gives into `labels.meaning`. They are alternatives,
 * and never a string. */
colex_status colex_table_read_symbols(colex_table_builder *table, colex_span text, size_t line);

/* Adds a transition on each of the symbols that were read last. */
static inline colex_status colex_table_connect(colex_table_builder *table, colex_state source,
                                               colex_state target)
{
    return colex_meaning_connect(&table->draft->builder, source, &table->labels.meaning, target);
}
