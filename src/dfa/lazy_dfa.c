#include "dfa/lazy_dfa.h"

/* The state for the closure of what `successor` holds. */
static colex_status close_and_intern(colex_lazy_dfa *self, colex_access access, colex_state *state)
{
    colex_subset subset = {self->room, colex_accumulator_drain(&self->successor, self->room)};
    *state = COLEX_NONE;
    if (!subset.count)
        return COLEX_OK;
    if (colex_subset_meets(subset, self->closer.movers))
        COLEX_TRY(colex_close(&self->closer, &subset));
    COLEX_TRY(colex_subset_table_intern(self->context, &self->subsets, &subset, 1, state));
    return *state < self->access.count ? COLEX_OK : COLEX_PUSH(self->context, self->access, access);
}

colex_status colex_lazy_dfa_init(colex_context *context, const colex_automaton *nfa,
                                 colex_lazy_dfa *dfa)
{
    const uint32_t words = colex_row_words(nfa->graph.states);
    *dfa = (colex_lazy_dfa){context, nfa, .subsets.words = words, .scratch.context = context};
    dfa->closer = colex_closer_make(&dfa->scratch, &nfa->graph);
    dfa->successor = colex_accumulator_make(&dfa->scratch, words);
    dfa->room = COLEX_SCRATCH(&dfa->scratch, colex_chunk, words);
    COLEX_TRY(colex_scratch_status(&dfa->scratch));
    for (colex_state state = 0; state < nfa->graph.states; state++)
        if (nfa->marks[state] & COLEX_START)
            colex_accumulate_state(&dfa->successor, state);
    colex_state start = 0;
    return close_and_intern(dfa, (colex_access){0}, &start);
}

void colex_lazy_dfa_release(colex_lazy_dfa *dfa)
{
    colex_subset_table_release(&dfa->subsets);
    colex_free(dfa->access.items);
    colex_dictionary_release(&dfa->arcs);
    colex_free(dfa->targets.items);
    colex_scratch_release(&dfa->scratch);
}

static colex_status simulate(colex_lazy_dfa *self, colex_state from, colex_symbol symbol,
                             colex_state *to)
{
    const colex_graph *const graph = &self->nfa->graph;
    COLEX_EACH_MEMBER (member, colex_lazy_dfa_subset(self, from)) {
        COLEX_TICK(self->context, 1);
        const colex_arc *const end = colex_arcs_end(graph, member);
        for (const colex_arc *arc = colex_arcs_from(graph, member, symbol);
             arc != end && arc->symbol == symbol; arc++)
            colex_accumulate_state(&self->successor, arc->target);
    }
    return close_and_intern(self, (colex_access){self->access.items[from].length + 1, from, symbol},
                            to);
}

colex_status colex_lazy_dfa_read(colex_lazy_dfa *dfa, const colex_symbol *word, size_t length,
                                 colex_state *state)
{
    for (size_t i = 0; i < length && *state != COLEX_NONE; i++) {
        const uint32_t key[] = {*state, word[i]};
        uint32_t arc = 0;
        COLEX_TRY(
            colex_dictionary_intern(dfa->context, &dfa->arcs, colex_numbers_key(key, 2), &arc));
        if (arc == dfa->targets.count) {
            COLEX_TRY(simulate(dfa, key[0], key[1], state));
            COLEX_TRY(COLEX_PUSH(dfa->context, dfa->targets, *state));
        }
        *state = dfa->targets.items[arc];
    }
    return COLEX_OK;
}

/* The arcs that lead somewhere, each as a state above a symbol, sorted. */
static colex_status list_arcs(const colex_lazy_dfa *self, uint64_t *arcs, size_t *count)
{
    for (size_t arc = 0; arc < self->targets.count; arc++) {
        uint32_t key[2];
        memcpy(key, colex_strings_at(&self->arcs.keys, arc).data, sizeof key);
        if (self->targets.items[arc] != COLEX_NONE)
            arcs[(*count)++] = colex_pack(key[0], key[1]);
    }
    return colex_sort_long(self->context, arcs, *count);
}

colex_status colex_lazy_dfa_explored(const colex_lazy_dfa *dfa, colex_automaton **explored)
{
    colex_context *const context = dfa->context;
    COLEX_FREED uint64_t *const arcs = COLEX_NEW(context, uint64_t, dfa->targets.count);
    if (!arcs)
        return COLEX_NO_MEMORY;
    size_t count = 0;
    COLEX_TRY(list_arcs(dfa, arcs, &count));
    COLEX_OWNED(colex_automaton) *made = NULL;
    COLEX_FREED colex_text name = {0};
    COLEX_TRY(
        colex_automaton_like(context, dfa->nfa, (colex_state)dfa->access.count, count, &made));
    made->marks[0] = COLEX_START;
    uint32_t at = 0;
    for (colex_state state = 0; state < made->graph.states; state++) {
        for (; at < count && colex_high(arcs[at]) == state; at++) {
            const uint32_t key[] = {state, colex_low(arcs[at])};
            const uint32_t arc = colex_dictionary_find(&dfa->arcs, colex_numbers_key(key, 2));
            made->graph.arcs[at] = (colex_arc){key[1], dfa->targets.items[arc]};
        }
        made->graph.first[state + 1] = at;
        const colex_subset subset = colex_lazy_dfa_subset(dfa, state);
        COLEX_EACH_MEMBER (member, subset)
            made->marks[state] |= dfa->nfa->marks[member] & COLEX_ACCEPTING;
        COLEX_TICK(context, subset.count);
        COLEX_TRY(colex_subset_name(context, subset, &dfa->nfa->names, state, &name));
        COLEX_TRY(colex_strings_add(context, &made->names, colex_text_span(&name)));
    }
    *explored = COLEX_MOVE(made);
    return COLEX_OK;
}
