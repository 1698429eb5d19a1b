#include "width/search/nfa_sample.h"

enum { LONGEST_WALK = 64 };

void colex_nfa_sample_release(colex_nfa_sample *sample)
{
    colex_lazy_dfa_release(&sample->forward);
    colex_lazy_dfa_release(&sample->backward);
    colex_signatures_release(&sample->signatures);
    colex_free(sample->entries.items);
}

/* Early ones are likelier, since late subsets tend to be alike. */
static uint32_t draw_early(colex_random *random, size_t count)
{
    return colex_random_below(random, colex_random_below(random, (uint32_t)count) + 1);
}

static colex_state draw_member(colex_random *random, colex_subset subset)
{
    uint32_t place = colex_random_below(random, colex_subset_size(subset));
    colex_members members = {subset, 0};
    colex_state state = 0;
    while (colex_members_next(&members, &state) && place)
        place--;
    return state;
}

/* An arc to another state, or NULL. Most arcs of a state for ".*" are loops, and lead nowhere. */
static const colex_arc *draw_exit(colex_random *random, const colex_graph *graph, colex_state state)
{
    const colex_arc *drawn = NULL;
    uint32_t exits = 0;
    COLEX_EACH_ARC (arc, graph, state)
        exits += arc->target != state;
    uint32_t place = exits ? colex_random_below(random, exits) : 0;
    COLEX_EACH_ARC (arc, graph, state)
        if (arc->target != state && !place--)
            drawn = arc;
    return drawn;
}

/* Moves a state of the DFA along a path from one of its members. */
static colex_status walk(colex_random *random, colex_lazy_dfa *dfa, colex_state *state)
{
    colex_state member = draw_member(random, colex_lazy_dfa_subset(dfa, *state));
    const uint32_t length = 1 + colex_random_below(random, LONGEST_WALK);
    for (uint32_t steps = 0; steps < length; steps++) {
        COLEX_TICK(dfa->context, colex_state_steps(&dfa->nfa->graph, member));
        const colex_arc *const arc = draw_exit(random, &dfa->nfa->graph, member);
        if (!arc)
            break;
        if (arc->symbol != COLEX_EMPTY_MOVE)
            COLEX_TRY(colex_lazy_dfa_read(dfa, &arc->symbol, 1, state));
        assert(*state != COLEX_NONE);
        member = arc->target;
    }
    return COLEX_OK;
}

static colex_status draw_suffixes(colex_nfa_sample *self, uint32_t size)
{
    colex_lazy_dfa *const backward = &self->backward;
    for (uint32_t walks = 0; walks < size && backward->access.count < size; walks++) {
        colex_state state = walks % 2 ? draw_early(&self->random, backward->access.count) : 0;
        COLEX_TRY(walk(&self->random, backward, &state));
    }
    COLEX_FREED colex_numbers suffixes = {0};
    for (colex_state state = 0; state < backward->access.count; state++)
        COLEX_TRY(COLEX_PUSH(backward->context, suffixes, state));
    return colex_signatures_init(backward, &suffixes, &self->signatures);
}

static colex_status draw_entries(colex_nfa_sample *self, uint32_t size)
{
    colex_lazy_dfa *const forward = &self->forward;
    colex_state judged = 0;
    for (uint32_t walks = 0; walks < size; walks++) {
        for (; judged < forward->access.count && self->entries.count < size; judged++) {
            uint32_t signature = 0;
            COLEX_TRY(colex_signature_of(&self->signatures, colex_lazy_dfa_subset(forward, judged),
                                         &signature));
            if (signature == self->entries.count)
                COLEX_TRY(COLEX_PUSH(forward->context, self->entries, judged));
        }
        if (self->entries.count == size)
            break;
        colex_state state = self->entries.items[draw_early(&self->random, self->entries.count)];
        COLEX_TRY(walk(&self->random, forward, &state));
    }
    return COLEX_OK;
}

colex_status colex_nfa_sample_draw(colex_context *context, const colex_automaton *nfa,
                                   const colex_automaton *reversed, uint32_t size,
                                   colex_nfa_sample *sample)
{
    sample->random.state = size;
    COLEX_TRY(colex_lazy_dfa_init(context, nfa, &sample->forward));
    COLEX_TRY(colex_lazy_dfa_init(context, reversed, &sample->backward));
    COLEX_TRY(draw_suffixes(sample, size));
    return draw_entries(sample, size);
}

colex_status colex_nfa_sample_cycle(colex_nfa_sample *sample, colex_numbers *word)
{
    colex_context *const context = sample->forward.context;
    const colex_graph *const graph = &sample->forward.nfa->graph;
    COLEX_SCOPED(colex_dictionary) seen = {0};
    COLEX_FREED colex_numbers symbols = {0};
    const colex_state entry =
        sample->entries.items[draw_early(&sample->random, sample->entries.count)];
    colex_state state =
        draw_member(&sample->random, colex_lazy_dfa_subset(&sample->forward, entry));
    uint32_t place = 0;
    word->count = 0;
    for (;;) {
        COLEX_TRY(colex_dictionary_intern(context, &seen, colex_numbers_key(&state, 1), &place));
        if (place < symbols.count || !colex_degree(graph, state))
            break;
        const colex_arc arc = colex_arcs_begin(
            graph, state)[colex_random_below(&sample->random, colex_degree(graph, state))];
        COLEX_TRY(COLEX_PUSH(context, symbols, arc.symbol));
        state = arc.target;
    }
    for (; place < symbols.count; place++)
        if (symbols.items[place] != COLEX_EMPTY_MOVE)
            COLEX_TRY(COLEX_PUSH(context, *word, symbols.items[place]));
    return COLEX_OK;
}
