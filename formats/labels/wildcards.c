/* Edges that stand for every character that other edges do not have. */
#include "base/sort.h"
#include "formats/dot/read/dot_read.h"

#include <stdlib.h>

enum { LAST_BYTE = 0xFF };

/* A range of characters that are spoken for within a scope: one state, or all of them. */
typedef struct taken_range {
    colex_state scope;
    colex_run range;
} taken_range;

typedef struct filler {
    colex_builder *builder;
    bool by_state;
    colex_run all;
    COLEX_VECTOR(taken_range) taken;
    size_t next; /* of `taken` */
    colex_meaning gaps;
} filler;

static int compare_numbers(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

static int compare_taken(const void *a, const void *b)
{
    const taken_range *const x = a;
    const taken_range *const y = b;
    return compare_numbers(colex_pack(x->scope, x->range.first),
                           colex_pack(y->scope, y->range.first));
}

static int compare_edges(const void *a, const void *b)
{
    return compare_numbers(((const colex_edge *)a)->from, ((const colex_edge *)b)->from);
}

static colex_status collect_taken(filler *self)
{
    const colex_builder *const builder = self->builder;
    for (size_t i = 0; i < builder->edges.count; i++) {
        const colex_edge edge = builder->edges.items[i];
        if (edge.label == COLEX_EMPTY_MOVE)
            continue;
        const taken_range taken = {self->by_state ? edge.from : 0,
                                   builder->labels.ranges.items[edge.label]};
        if (taken.range.first == COLEX_NONE)
            continue;
        if (taken.range.last > self->all.last)
            self->all.last = COLEX_LAST_CHAR;
        COLEX_TRY(COLEX_PUSH(builder->context, self->taken, taken));
    }
    if (self->taken.count)
        qsort(self->taken.items, self->taken.count, sizeof *self->taken.items, compare_taken);
    return COLEX_OK;
}

static colex_status add_gap(filler *self, colex_char first, colex_char end)
{
    colex_builder *const builder = self->builder;
    colex_label label = 0;
    if (first >= end)
        return COLEX_OK;
    COLEX_TRY(colex_labels_range(builder->context, &builder->labels, (colex_run){first, end - 1},
                                 &label));
    return COLEX_PUSH(builder->context, self->gaps.labels, label);
}

/* Scopes must come in ascending order. */
static colex_status find_gaps(filler *self, colex_state scope)
{
    colex_char free_from = self->all.first;
    self->gaps.labels.count = 0;
    for (; self->next < self->taken.count && self->taken.items[self->next].scope <= scope;
         self->next++) {
        const taken_range taken = self->taken.items[self->next];
        if (taken.scope < scope)
            continue;
        COLEX_TRY(add_gap(self, free_from, taken.range.first));
        free_from = COLEX_MAX(free_from, taken.range.last + 1);
    }
    return add_gap(self, free_from, self->all.last + 1);
}

static colex_status fill(filler *self, const colex_edges *others)
{
    COLEX_TRY(collect_taken(self));
    for (size_t i = 0; i < others->count; i++) {
        const colex_edge edge = others->items[i];
        if (!i || (self->by_state && edge.from != others->items[i - 1].from))
            COLEX_TRY(find_gaps(self, self->by_state ? edge.from : 0));
        COLEX_TRY(colex_meaning_connect(self->builder, edge.from, &self->gaps, edge.to));
    }
    return COLEX_OK;
}

colex_status colex_connect_others(colex_builder *builder, colex_style style, colex_edges *others)
{
    if (!others->count)
        return COLEX_OK;
    qsort(others->items, others->count, sizeof *others->items, compare_edges);
    filler self = {.builder = builder, .by_state = style == COLEX_STYLE_RAGEL};
    self.all = self.by_state ? (colex_run){0, LAST_BYTE} : (colex_run){1, COLEX_LAST_CHAR};
    const colex_status status = fill(&self, others);
    colex_free(self.taken.items);
    colex_free(self.gaps.labels.items);
    return status;
}
