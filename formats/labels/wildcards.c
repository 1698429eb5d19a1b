#include "formats/labels/wildcards.h"

#include "base/sort.h"
#include "formats/labels/label_cursor.h"

enum { LAST_BYTE = 0xFF };

/* A *scope* is the state within which a wildcard looks at the other edges, or 0 for all states. */
typedef struct wildcard_expander {
    colex_builder *builder;
    bool by_state;
    colex_range all;
    COLEX_VECTOR(uint64_t) ranges; /* a scope above a label that is a range in it, sorted */
    size_t next;                   /* of `ranges` */
    colex_charset taken;
    colex_meaning rest;
} wildcard_expander;

static colex_status collect_ranges(wildcard_expander *self)
{
    const colex_builder *const builder = self->builder;
    for (size_t i = 0; i < builder->edges.count; i++) {
        const colex_edge edge = builder->edges.items[i];
        if (edge.label == COLEX_EMPTY_MOVE ||
            builder->labels.ranges.items[edge.label].first == COLEX_NONE)
            continue;
        if (builder->labels.ranges.items[edge.label].last > self->all.last)
            self->all.last = COLEX_LAST_CHAR;
        COLEX_TRY(COLEX_PUSH(builder->context, self->ranges,
                             colex_pack(self->by_state ? edge.from : 0, edge.label)));
    }
    return colex_sort_long(builder->context, self->ranges.items, self->ranges.count);
}

/* Scopes must come in ascending order. */
static colex_status find_rest(wildcard_expander *self, colex_state scope)
{
    colex_builder *const builder = self->builder;
    self->taken.count = 0;
    for (; self->next < self->ranges.count && colex_high(self->ranges.items[self->next]) <= scope;
         self->next++) {
        const uint64_t entry = self->ranges.items[self->next];
        const colex_range range = builder->labels.ranges.items[colex_low(entry)];
        if (colex_high(entry) == scope)
            COLEX_TRY(colex_charset_add(builder->context, &self->taken, range.first, range.last));
    }
    colex_cursor cursor =
        colex_cursor_begin(builder->context, &builder->labels, (colex_span){0}, &self->rest);
    return colex_cursor_complement(&cursor, self->all, &self->taken);
}

static colex_status expand(wildcard_expander *self, uint64_t *wildcards, size_t count)
{
    COLEX_TRY(colex_sort_long(self->builder->context, wildcards, count));
    COLEX_TRY(collect_ranges(self));
    for (size_t i = 0; i < count; i++) {
        const colex_state from = colex_high(wildcards[i]);
        if (!i || (self->by_state && from != colex_high(wildcards[i - 1])))
            COLEX_TRY(find_rest(self, self->by_state ? from : 0));
        COLEX_TRY(colex_meaning_connect(self->builder, from, &self->rest, colex_low(wildcards[i])));
    }
    return COLEX_OK;
}

colex_status colex_connect_wildcards(colex_builder *builder, colex_label_style style,
                                     uint64_t *wildcards, size_t count)
{
    wildcard_expander self = {.builder = builder, .by_state = style == COLEX_STYLE_RAGEL};
    self.all = self.by_state ? (colex_range){0, LAST_BYTE} : (colex_range){1, COLEX_LAST_CHAR};
    const colex_status status = count ? expand(&self, wildcards, count) : COLEX_OK;
    colex_free(self.ranges.items);
    colex_free(self.taken.items);
    colex_free(self.rest.labels.items);
    return status;
}
