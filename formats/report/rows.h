/* Each state's infimum and supremum as text, for the reports of colex-intervals. */
#ifndef COLEX_ROWS_H
#define COLEX_ROWS_H

#include "formats/interface/printer.h"

typedef struct colex_row {
    colex_span name;
    colex_span inf;
    colex_span sup;
    size_t inf_rank; /* these three count from 1 */
    size_t sup_rank;
    size_t chain;
} colex_row;

typedef void colex_row_visitor(void *data, colex_state state, const colex_row *row);

/* Shows every row to `first`, unless it is NULL, and then every row to `second`. All failures come
 * before `second` is called, so it can write. One row's text is held at a time. */
colex_status colex_rows_visit(colex_context *context, const colex_document *document,
                              colex_row_visitor *first, colex_row_visitor *second, void *data);

#endif
