#include "formats/report/rows.h"

#include "order/extremes.h"

typedef struct rows {
    colex_context *context;
    const colex_document *document;
    colex_extreme *extremes;
    colex_text inf;
    colex_text sup;
} rows;

static colex_status spell(const rows *self, colex_rank rank, colex_text *text)
{
    text->count = 0;
    return colex_extreme_text(self->context, &self->document->automaton->alphabet, self->extremes,
                              rank, text);
}

static colex_status visit(rows *self, colex_row_visitor *visitor, void *data)
{
    const colex_intervals *const intervals = self->document->intervals;
    for (colex_state state = 0; state < intervals->states; state++) {
        COLEX_TRY(spell(self, intervals->of[state].inf, &self->inf));
        COLEX_TRY(spell(self, intervals->of[state].sup, &self->sup));
        const colex_row row = {.name = colex_strings_at(&self->document->automaton->names, state),
                               .inf = colex_text_span(&self->inf),
                               .sup = colex_text_span(&self->sup),
                               .inf_rank = colex_intervals_inf_rank(intervals, state),
                               .sup_rank = colex_intervals_sup_rank(intervals, state),
                               .chain = colex_intervals_chain(intervals, state)};
        if (visitor)
            visitor(data, state, &row);
    }
    return COLEX_OK;
}

colex_status colex_rows_visit(colex_context *context, const colex_document *document,
                              colex_row_visitor *first, colex_row_visitor *second, void *data)
{
    rows self = {.context = context, .document = document};
    colex_status status =
        colex_extremes_new(context, document->automaton, document->intervals, &self.extremes);
    if (status == COLEX_OK)
        status = visit(&self, first, data);
    /* The first pass grew both texts as far as they need, so this one allocates nothing. */
    if (status == COLEX_OK)
        status = visit(&self, second, data);
    colex_free(self.extremes);
    colex_free(self.inf.items);
    colex_free(self.sup.items);
    return status;
}
