/* A walk starts at a subset that is already known, picks one of its members, and follows a random
 * path of the NFA from there. The subset automaton reads the same symbols. It cannot get stuck,
 * since its subset always holds the state that the path has come to. */
#include "width/search/nfa_sample.h"

enum { LONGEST_WALK = 64 }; /* in arcs */

void colex_nfa_sample_release(colex_nfa_sample *sample)
{
    colex_lazy_dfa_release(&sample->forward);
    colex_lazy_dfa_release(&sample->backward);
    colex_observation_table_release(&sample->table);
    colex_free(sample->entries.items);
}

/* An index below `count`. Early ones are likelier, since late subsets tend to be alike. */
static uint32_t draw_early(colex_random *random, size_t count)
{
    const uint32_t latest = colex_random_below(random, (uint32_t)count);
    return colex_random_below(random, latest + 1);
}

static colex_state draw_entry(colex_nfa_sample *self)
{
    const uint32_t index = draw_early(&self->random, self->entries.count);
    return self->entries.items[index];
}

/* A member of the subset that is this state of the DFA. */
static colex_state draw_member(colex_random *random, const colex_lazy_dfa *dfa, colex_state state)
{
    const colex_subset subset = colex_lazy_dfa_subset(dfa, state);
    const uint32_t index = colex_random_below(random, colex_subset_size(subset));
    colex_member_iterator members = {subset, 0};
    colex_state member = 0;
    for (uint32_t i = 0; i <= index; i++)
        (void)colex_next_member(&members, &member);
    return member;
}

/* An arc to another state, or NULL. Most arcs of a state for ".*" are loops, and lead nowhere. */
static const colex_arc *draw_exit(colex_random *random, const colex_graph *graph, colex_state state)
{
    uint32_t exits = 0;
    COLEX_EACH_ARC (arc, graph, state) {
        if (arc->target != state)
            exits++;
    }
    if (exits == 0)
        return NULL;
    uint32_t to_skip = colex_random_below(random, exits);
    COLEX_EACH_ARC (arc, graph, state) {
        if (arc->target == state)
            continue;
        if (to_skip == 0)
            return arc;
        to_skip--;
    }
    return NULL;
}

/* Takes one walk from a state of the DFA, which gains the subsets on the way. */
static colex_status walk_from(colex_random *random, colex_lazy_dfa *dfa, colex_state state)
{
    const colex_graph *const nfa = &dfa->nfa->graph;
    colex_state member = draw_member(random, dfa, state);
    const uint32_t length = 1 + colex_random_below(random, LONGEST_WALK);
    for (uint32_t step = 0; step < length; step++) {
        COLEX_TICK(dfa->context, colex_state_steps(nfa, member));
        const colex_arc *const arc = draw_exit(random, nfa, member);
        if (!arc)
            break;
        if (arc->symbol != COLEX_EMPTY_MOVE)
            COLEX_TRY(colex_lazy_dfa_read(dfa, &arc->symbol, 1, &state));
        assert(state != COLEX_NONE);
        member = arc->target;
    }
    return COLEX_OK;
}

/* Walks backwards until there are `size` suffixes, and sets up the rows with them all. */
static colex_status draw_suffixes(colex_nfa_sample *self, uint32_t size)
{
    colex_lazy_dfa *const backward = &self->backward;
    for (uint32_t walks = 0; walks < size && backward->access.count < size; walks++) {
        /* Every other walk begins afresh, at the accepting states. */
        colex_state start = 0;
        if (walks % 2 == 1)
            start = draw_early(&self->random, backward->access.count);
        COLEX_TRY(walk_from(&self->random, backward, start));
    }
    COLEX_FREED colex_numbers suffixes = {0};
    for (colex_state state = 0; state < backward->access.count; state++)
        COLEX_TRY(COLEX_PUSH(backward->context, suffixes, state));
    return colex_observation_table_init(backward, &suffixes, &self->table);
}

/* Makes a state of the forward DFA an entry, if its row is new. */
static colex_status consider_entry(colex_nfa_sample *self, colex_state state)
{
    const colex_subset subset = colex_lazy_dfa_subset(&self->forward, state);
    uint32_t row = 0;
    COLEX_TRY(colex_observation_table_row(&self->table, subset, &row));
    assert(row <= self->entries.count); /* both are numbered in order of arrival */
    if (row < self->entries.count)
        return COLEX_OK;
    return COLEX_PUSH(self->forward.context, self->entries, state);
}

/* Walks forwards, each time from an entry, until there are `size` entries or as many walks. */
static colex_status draw_entries(colex_nfa_sample *self, uint32_t size)
{
    colex_state considered = 0;
    for (uint32_t walks = 0; walks < size; walks++) {
        while (considered < self->forward.access.count && self->entries.count < size) {
            COLEX_TRY(consider_entry(self, considered));
            considered++;
        }
        if (self->entries.count == size)
            break;
        const colex_state start = draw_entry(self);
        COLEX_TRY(walk_from(&self->random, &self->forward, start));
    }
    return COLEX_OK;
}

colex_status colex_nfa_sample_draw(colex_context *context, const colex_automaton *nfa,
                                   const colex_automaton *reversed, uint32_t size,
                                   colex_nfa_sample *sample)
{
    assert(size > 0);
    sample->random.state = size;
    COLEX_TRY(colex_lazy_dfa_init(context, nfa, &sample->forward));
    COLEX_TRY(colex_lazy_dfa_init(context, reversed, &sample->backward));
    COLEX_TRY(draw_suffixes(sample, size));
    return draw_entries(sample, size);
}

/* Walks at random from a member of an entry until a state of the NFA comes again. */
colex_status colex_nfa_sample_cycle(colex_nfa_sample *sample, colex_numbers *word)
{
    colex_context *const context = sample->forward.context;
    const colex_graph *const nfa = &sample->forward.nfa->graph;
    COLEX_SCOPED(colex_dictionary) seen = {0}; /* numbers each state by the arcs before it */
    COLEX_FREED colex_numbers symbols = {0};   /* of those arcs */
    const colex_state entry = draw_entry(sample);
    colex_state state = draw_member(&sample->random, &sample->forward, entry);
    uint32_t first_visit = 0;
    word->count = 0;
    for (;;) {
        const colex_span key = colex_numbers_key(&state, 1);
        COLEX_TRY(colex_dictionary_intern(context, &seen, key, &first_visit));
        if (first_visit < symbols.count)
            break;
        const uint32_t degree = colex_degree(nfa, state);
        if (degree == 0)
            return COLEX_OK;
        const uint32_t index = colex_random_below(&sample->random, degree);
        const colex_arc arc = colex_arcs_begin(nfa, state)[index];
        COLEX_TRY(COLEX_PUSH(context, symbols, arc.symbol));
        state = arc.target;
    }
    for (size_t at = first_visit; at < symbols.count; at++) {
        if (symbols.items[at] != COLEX_EMPTY_MOVE)
            COLEX_TRY(COLEX_PUSH(context, *word, symbols.items[at]));
    }
    return COLEX_OK;
}
