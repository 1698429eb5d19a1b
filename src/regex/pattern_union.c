/* Unites DFAs in a balanced tree, as a binary counter carries: two unions of equally many patterns
 * become one, which is minimized at once. That keeps each product small, whereas one subset
 * construction would follow all the patterns together. */
#include "regex/pattern_union.h"

void colex_pattern_union_release(colex_pattern_union *self)
{
    for (size_t i = 0; i < self->count; i++)
        colex_automaton_free(self->dfas[i]);
}

/* Copies the arcs of one state, with `offset` added to all states. Consecutive ranges with one
 * target are joined, so that the alphabet has no needless cut. */
static colex_status copy_arcs(colex_builder *builder, const colex_automaton *dfa, colex_state state,
                              colex_state offset)
{
    const colex_range *const ranges = dfa->alphabet.ranges;
    const colex_arc *const end = colex_arcs_end(&dfa->graph, state);
    const colex_arc *arc = colex_arcs_begin(&dfa->graph, state);
    while (arc < end) {
        const colex_state target = arc->target;
        colex_range joined = ranges[arc->symbol];
        arc++;
        while (arc < end && arc->target == target && ranges[arc->symbol].first == joined.last + 1) {
            joined.last = ranges[arc->symbol].last;
            arc++;
        }
        COLEX_TRY(colex_builder_add_range(builder, offset + state, joined.first, joined.last,
                                          offset + target));
    }
    return COLEX_OK;
}

/* Adds a copy of the DFA, with its start, after the states that the builder has. */
static colex_status copy_dfa(colex_builder *builder, const colex_automaton *dfa)
{
    assert(!dfa->alphabet.has_words);
    const colex_state offset = (colex_state)builder->marks.count;
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_TRY(colex_builder_add_state(builder, NULL, dfa->marks[state], NULL));
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_TRY(copy_arcs(builder, dfa, state, offset));
    return COLEX_OK;
}

/* Gives an NFA with two starts, for the union of the two languages. */
static colex_status disjoint_union(colex_context *context, const colex_automaton *first,
                                   const colex_automaton *second, colex_automaton **nfa)
{
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    COLEX_TRY(copy_dfa(&builder, first));
    COLEX_TRY(copy_dfa(&builder, second));
    return colex_builder_finish(&builder, nfa);
}

/* Gives a copy that has numbers for names, and whose alphabet has only the cuts that it needs. */
static colex_status join_ranges(colex_context *context, const colex_automaton *dfa,
                                colex_automaton **copy)
{
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    COLEX_TRY(copy_dfa(&builder, dfa));
    return colex_builder_finish(&builder, copy);
}

static colex_status unite_top_two(colex_pattern_union *self)
{
    assert(self->count >= 2);
    colex_automaton **const pair = &self->dfas[self->count - 2];
    COLEX_OWNED(colex_automaton) *second = COLEX_MOVE(pair[1]);
    COLEX_OWNED(colex_automaton) *first = COLEX_MOVE(pair[0]);
    self->count--;
    COLEX_OWNED(colex_automaton) *nfa = NULL;
    COLEX_OWNED(colex_automaton) *minimum = NULL;
    COLEX_TRY(disjoint_union(self->context, first, second, &nfa));
    COLEX_TRY(colex_minimize(self->context, nfa, &minimum));
    return join_ranges(self->context, minimum, &pair[0]);
}

colex_status colex_pattern_union_add(colex_pattern_union *self, colex_automaton *dfa)
{
    assert(self->count < COLEX_MOST_PARTIAL_UNIONS);
    self->dfas[self->count] = dfa;
    self->count++;
    self->patterns++;
    /* Each 0 at the end of the new count is a carry. */
    for (size_t bits = self->patterns; bits % 2 == 0; bits /= 2)
        COLEX_TRY(unite_top_two(self));
    return COLEX_OK;
}

colex_status colex_pattern_union_finish(colex_pattern_union *self, colex_automaton **dfa)
{
    assert(self->count > 0);
    while (self->count > 1)
        COLEX_TRY(unite_top_two(self));
    *dfa = COLEX_MOVE(self->dfas[0]);
    return COLEX_OK;
}
