/* Replaces each arc on a minterm by arcs on that minterm's ranges. Consecutive ranges that lead
 * from one state to one target are joined, so that the alphabet has no needless cut. */
#include "regex/expand_minterms.h"

#include "base/sort.h"

typedef struct minterm_expander {
    const colex_minterms *minterms;
    const colex_automaton *dfa;
    colex_builder *builder;
    /* The ranges of each minterm, as a linked list that ends in COLEX_NONE. */
    uint32_t *first_range; /* by minterm */
    uint32_t *next_range;  /* by range */
    uint64_t *moves;       /* of the current state; each packs a range above its target */
} minterm_expander;

static void link_ranges(minterm_expander *self)
{
    const colex_numbers *const of_range = &self->minterms->of_range;
    const uint32_t minterm_count = colex_minterm_count(self->minterms);
    memset(self->first_range, 0xFF, minterm_count * sizeof *self->first_range);
    for (size_t remaining = of_range->count; remaining > 0; remaining--) {
        const uint32_t range = (uint32_t)remaining - 1;
        const colex_minterm minterm = of_range->items[range];
        self->next_range[range] = self->first_range[minterm];
        self->first_range[minterm] = range;
    }
}

/* Fills `moves` in the order of their ranges, and returns how many there are. */
static size_t list_moves(minterm_expander *self, colex_state state)
{
    size_t count = 0;
    COLEX_EACH_ARC (arc, &self->dfa->graph, state) {
        const colex_minterm minterm = self->dfa->alphabet.ranges[arc->symbol].first;
        for (uint32_t range = self->first_range[minterm]; range != COLEX_NONE;
             range = self->next_range[range]) {
            self->moves[count] = colex_pack(range, arc->target);
            count++;
        }
    }
    assert(count <= self->minterms->of_range.count); /* a DFA has one move a range at the most */
    colex_sort64(self->moves, count);
    return count;
}

static colex_status expand_state(minterm_expander *self, colex_state state)
{
    const uint32_t *const cuts = self->minterms->cuts.items;
    const uint64_t *const moves = self->moves;
    const size_t count = list_moves(self, state);
    size_t next = 0;
    while (next < count) {
        const uint32_t first_range = colex_high(moves[next]);
        const colex_state target = colex_low(moves[next]);
        uint32_t end_range = first_range;
        do {
            end_range++;
            next++;
        } while (next < count && moves[next] == colex_pack(end_range, target));
        COLEX_TRY(colex_builder_add_range(self->builder, state, cuts[first_range],
                                          cuts[end_range] - 1, target));
    }
    return colex_tick(self->builder->context, count);
}

colex_status colex_expand_minterms(colex_context *context, const colex_minterms *minterms,
                                   const colex_automaton *dfa, colex_automaton **expanded)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    minterm_expander self = {.minterms = minterms, .dfa = dfa, .builder = &builder};
    self.first_range = COLEX_SCRATCH(&scratch, uint32_t, colex_minterm_count(minterms));
    self.next_range = COLEX_SCRATCH(&scratch, uint32_t, minterms->of_range.count);
    self.moves = COLEX_SCRATCH(&scratch, uint64_t, minterms->of_range.count);
    COLEX_TRY(colex_scratch_status(&scratch));
    link_ranges(&self);
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_TRY(colex_builder_add_state(&builder, NULL, dfa->marks[state], NULL));
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_TRY(expand_state(&self, state));
    return colex_builder_finish(&builder, expanded);
}
