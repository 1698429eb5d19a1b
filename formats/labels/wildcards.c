/* Replaces wildcards by transitions, once all other edges are known.
 *
 * A wildcard stands for the characters that no edge in its *scope* has. For Ragel the scope is the
 * wildcard's source state, and has that state's number. For foma it is the whole automaton, and has
 * the number 0. The wildcards and the edges are both sorted by scope, so that one pass over each
 * finds the unused characters of every scope. */
#include "formats/labels/wildcards.h"

#include "base/sort.h"
#include "formats/labels/label_cursor.h"

enum { LAST_BYTE = 0xFF };

typedef struct wildcard_expander {
    colex_builder *builder;
    bool is_scope_a_state;
    colex_range universe;        /* the characters for which a wildcard can stand */
    COLEX_VECTOR(uint64_t) uses; /* colex_pack(scope, label) of each edge with a range, sorted */
    size_t next_use;             /* those before it are of scopes that are done */
    colex_charset used;          /* the characters on the edges of the current scope */
    colex_meaning unused;        /* the rest of the universe, as labels */
} wildcard_expander;

static void wildcard_expander_release(wildcard_expander *self)
{
    colex_free(self->uses.items);
    colex_free(self->used.items);
    colex_meaning_release(&self->unused);
}

static uint32_t scope_of(const wildcard_expander *self, colex_state source)
{
    return self->is_scope_a_state ? source : 0;
}

/* Fills `uses`. An edge beyond the universe shows that the machine reads more than bytes, and the
 * universe then grows to the end of Unicode. */
static colex_status collect_uses(wildcard_expander *self)
{
    const colex_builder *const builder = self->builder;
    for (size_t i = 0; i < builder->edges.count; i++) {
        const colex_edge edge = builder->edges.items[i];
        if (edge.label == COLEX_EMPTY_MOVE)
            continue;
        const colex_range range = builder->labels.ranges.items[edge.label];
        if (colex_range_is_word(range))
            continue;
        if (range.last > self->universe.last)
            self->universe.last = COLEX_LAST_CHAR;
        const uint64_t use = colex_pack(scope_of(self, edge.from), edge.label);
        COLEX_TRY(COLEX_PUSH(builder->context, self->uses, use));
    }
    return colex_sort_long(builder->context, self->uses.items, self->uses.count);
}

/* Fills `used` and `unused` for a scope, which must be greater than that of the last call. */
static colex_status find_unused(wildcard_expander *self, uint32_t scope)
{
    colex_builder *const builder = self->builder;
    assert(self->next_use == 0 || colex_high(self->uses.items[self->next_use - 1]) < scope);
    self->used.count = 0;
    while (self->next_use < self->uses.count) {
        const uint64_t use = self->uses.items[self->next_use];
        const uint32_t scope_of_use = colex_high(use);
        if (scope_of_use > scope)
            break;
        if (scope_of_use == scope) {
            const colex_label label = colex_low(use);
            const colex_range range = builder->labels.ranges.items[label];
            COLEX_TRY(colex_charset_add(builder->context, &self->used, range.first, range.last));
        }
        self->next_use++;
    }
    const colex_span no_text = {0};
    colex_cursor cursor =
        colex_cursor_begin(builder->context, &builder->labels, no_text, &self->unused);
    return colex_cursor_complement(&cursor, self->universe, &self->used);
}

colex_status colex_connect_wildcards(colex_builder *builder, colex_label_style style,
                                     uint64_t *wildcards, size_t count)
{
    if (count == 0)
        return COLEX_OK;
    COLEX_SCOPED(wildcard_expander) self = {.builder = builder};
    if (style == COLEX_STYLE_RAGEL) {
        self.is_scope_a_state = true;
        self.universe = (colex_range){0, LAST_BYTE};
    } else {
        self.universe = (colex_range){1, COLEX_LAST_CHAR}; /* no symbol of foma is a NUL */
    }
    COLEX_TRY(colex_sort_long(builder->context, wildcards, count));
    COLEX_TRY(collect_uses(&self));

    uint32_t current_scope = COLEX_NONE;
    for (size_t i = 0; i < count; i++) {
        const colex_state source = colex_high(wildcards[i]);
        const colex_state target = colex_low(wildcards[i]);
        const uint32_t scope = scope_of(&self, source);
        if (scope != current_scope) {
            COLEX_TRY(find_unused(&self, scope));
            current_scope = scope;
        }
        COLEX_TRY(colex_meaning_connect(builder, source, &self.unused, target));
    }
    return COLEX_OK;
}
