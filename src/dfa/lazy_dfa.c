/* An arc of the lazy DFA is computed when it is first read, straight from the NFA's arcs on that
 * one symbol, and is then remembered. */
#include "dfa/lazy_dfa.h"

/* A key of the dictionary of arcs. */
typedef struct lazy_arc_key {
    colex_state source;
    colex_symbol symbol;
} lazy_arc_key;

static colex_span key_bytes(const lazy_arc_key *key)
{
    return (colex_span){(const char *)key, sizeof *key};
}

/* The state for the closure of `self->successor`, which is left empty. If the state is new, it is
 * recorded as reached by `access`. */
static colex_status state_of_successor(colex_lazy_dfa *self, colex_access access,
                                       colex_state *state)
{
    colex_subset subset = colex_drain_subset(&self->successor, self->buffer);
    *state = COLEX_NONE;
    if (subset.count == 0)
        return COLEX_OK;
    if (colex_subset_has_empty_move(&self->closures, subset))
        COLEX_TRY(colex_close_subset(&self->closures, &subset));
    COLEX_TRY(colex_subset_table_intern(self->context, &self->subsets, &subset, 1, state));
    if (*state < self->access.count)
        return COLEX_OK;
    assert(*state == self->access.count);
    return COLEX_PUSH(self->context, self->access, access);
}

colex_status colex_lazy_dfa_init(colex_context *context, const colex_automaton *nfa,
                                 colex_lazy_dfa *dfa)
{
    const uint32_t words = colex_bitset_words(nfa->graph.states);
    *dfa = (colex_lazy_dfa){.context = context, .nfa = nfa};
    dfa->subsets.words = words;
    dfa->scratch.context = context;
    dfa->closures = colex_closure_finder_make(&dfa->scratch, &nfa->graph);
    dfa->successor = colex_accumulator_make(&dfa->scratch, words);
    dfa->buffer = COLEX_SCRATCH(&dfa->scratch, colex_chunk, words);
    COLEX_TRY(colex_scratch_status(&dfa->scratch));

    for (colex_state state = 0; state < nfa->graph.states; state++)
        if (nfa->marks[state] & COLEX_START)
            colex_accumulate_state(&dfa->successor, state);
    const colex_access empty_string = {.length = 0};
    colex_state start = 0;
    COLEX_TRY(state_of_successor(dfa, empty_string, &start));
    assert(start == 0);
    return COLEX_OK;
}

void colex_lazy_dfa_release(colex_lazy_dfa *dfa)
{
    colex_subset_table_release(&dfa->subsets);
    colex_free(dfa->access.items);
    colex_dictionary_release(&dfa->arcs);
    colex_free(dfa->targets.items);
    colex_scratch_release(&dfa->scratch);
}

static colex_status compute_target(colex_lazy_dfa *self, colex_state source, colex_symbol symbol,
                                   colex_state *target)
{
    assert(source < self->access.count);
    const colex_graph *const graph = &self->nfa->graph;
    const colex_subset subset = colex_lazy_dfa_subset(self, source);
    COLEX_EACH_MEMBER (member, subset) {
        COLEX_TICK(self->context, 1);
        const colex_arc *const end = colex_arcs_end(graph, member);
        const colex_arc *arc = colex_arcs_from(graph, member, symbol);
        for (; arc != end && arc->symbol == symbol; arc++)
            colex_accumulate_state(&self->successor, arc->target);
    }
    const colex_access access = {
        .length = self->access.items[source].length + 1, .previous = source, .symbol = symbol};
    return state_of_successor(self, access, target);
}

colex_status colex_lazy_dfa_read(colex_lazy_dfa *dfa, const colex_symbol *string, size_t length,
                                 colex_state *state)
{
    for (size_t i = 0; i < length && *state != COLEX_NONE; i++) {
        const lazy_arc_key key = {*state, string[i]};
        uint32_t arc = 0;
        COLEX_TRY(colex_dictionary_intern(dfa->context, &dfa->arcs, key_bytes(&key), &arc));
        const bool is_new = arc == dfa->targets.count;
        if (is_new) {
            COLEX_TRY(compute_target(dfa, key.source, key.symbol, state));
            COLEX_TRY(COLEX_PUSH(dfa->context, dfa->targets, *state));
        }
        *state = dfa->targets.items[arc];
    }
    return COLEX_OK;
}

/* ---- What has been explored, as an automaton ---- */

/* Lists the arcs that lead to a state, each as colex_pack(source, symbol), sorted. */
static colex_status list_arcs(const colex_lazy_dfa *self, uint64_t *arcs, size_t *count)
{
    *count = 0;
    for (size_t arc = 0; arc < self->targets.count; arc++) {
        if (self->targets.items[arc] == COLEX_NONE)
            continue;
        lazy_arc_key key = {0};
        memcpy(&key, colex_strings_at(&self->arcs.keys, arc).data, sizeof key);
        arcs[*count] = colex_pack(key.source, key.symbol);
        *count += 1;
    }
    return colex_sort_long(self->context, arcs, *count);
}

/* Fills a graph from the result of list_arcs(). */
static void copy_arcs(const colex_lazy_dfa *self, const uint64_t *arcs, size_t count,
                      colex_graph *graph)
{
    uint32_t copied = 0;
    for (colex_state state = 0; state < graph->states; state++) {
        for (; copied < count && colex_high(arcs[copied]) == state; copied++) {
            const lazy_arc_key key = {state, colex_low(arcs[copied])};
            const uint32_t arc = colex_dictionary_find(&self->arcs, key_bytes(&key));
            graph->arcs[copied] = (colex_arc){key.symbol, self->targets.items[arc]};
        }
        graph->first[state + 1] = copied;
    }
    assert(copied == count);
}

colex_status colex_lazy_dfa_explored(const colex_lazy_dfa *dfa, colex_automaton **explored)
{
    colex_context *const context = dfa->context;
    const colex_state states = (colex_state)dfa->access.count;
    COLEX_FREED uint64_t *const arcs = COLEX_NEW(context, uint64_t, dfa->targets.count);
    if (!arcs)
        return COLEX_NO_MEMORY;
    size_t arc_count = 0;
    COLEX_TRY(list_arcs(dfa, arcs, &arc_count));
    COLEX_OWNED(colex_automaton) *made = NULL;
    COLEX_TRY(colex_automaton_like(context, dfa->nfa, states, arc_count, &made));
    copy_arcs(dfa, arcs, arc_count, &made->graph);

    COLEX_FREED colex_text name = {0};
    made->marks[0] = COLEX_START;
    for (colex_state state = 0; state < states; state++) {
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
