/* What the readers of the two shapes of table share. One has a row for each state and a column for
 * each symbol. The other has a row for each transition. */
#pragma once

#include "formats/doubts/label_reader.h"
#include "formats/tables/cells.h"

typedef struct colex_table_builder {
    colex_draft *draft;
    colex_context *context;
    colex_grid grid;
    colex_rows declarations; /* rows such as "#start,p", which have been taken from the grid's */
    colex_label_reader labels;
} colex_table_builder;

void colex_table_builder_release(colex_table_builder *table);

/* Whether the draft has a state of that name. */
bool colex_table_has_state(const colex_table_builder *table, colex_span name);

/* Reads a heading or a cell that gives symbols, into `labels.meaning`. */
colex_status colex_table_read_symbols(colex_table_builder *table, colex_span text, size_t line);

/* The targets that one cell names: "q", "{p,q}", "[0, 1]" or "p q". */
typedef struct colex_target_list {
    const colex_table_builder *table;
    colex_span rest;
    const char *separators;
} colex_target_list;

/* A cell that is the name of one of the draft's states is not split, so add those first. */
colex_target_list colex_targets_open(const colex_table_builder *table, colex_span cell);

/* Takes the next target. Signs that stand for no target, such as "-", are passed over. */
bool colex_targets_next(colex_target_list *list, colex_span *name, uint8_t *marks);

/* Whether the text is such a sign, or is empty. */
bool colex_means_no_target(colex_span text);
