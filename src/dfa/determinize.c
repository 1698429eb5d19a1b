/* The subset construction, with closure under empty moves. */
#include "automaton/automaton.h"
#include "automaton/successors.h"
#include "automaton/trim.h"
#include "base/dictionary.h"
#include "base/sort.h"

enum {
    NAME_BYTES = 120, /* where a subset's name stops listing, so that names stay linear in size */
    STEPS_PER_SUBSET = 128,
    WORDS_PER_STATE = 4, /* reading so many words of bits costs as much as sorting one state */
};

typedef struct subset_builder {
    colex_context *context;
    const colex_automaton *nfa;
    colex_dictionary subsets; /* sorted states; the key's number is the DFA's state */
    colex_dictionary kernels; /* sets that had empty moves, before their closure */
    colex_numbers closure_of; /* by kernel, the DFA's state */
    colex_state *members;     /* the subset being expanded */
    colex_state *set;         /* the successor being made */
    uint64_t *in_set;         /* its states as bits, while it is being made */
    colex_successors moves;
    COLEX_VECTOR(colex_arc) arcs;
    colex_numbers ends; /* by DFA state, in `arcs` */
    bool empty_moves;
} subset_builder;

/* Adds a state to the `count` in `set`, unless it is there, and returns the new count. */
static size_t add_to_set(const subset_builder *self, size_t count, colex_state state)
{
    const uint64_t bit = UINT64_C(1) << state % 64;
    const bool fresh = !(self->in_set[state / 64] & bit);
    self->in_set[state / 64] |= bit;
    self->set[count] = state;
    return count + fresh;
}

/* Sorts the set and clears its bits. A large one is read off them, which is quicker. */
static void finish_set(subset_builder *self, size_t count)
{
    const size_t words = self->nfa->graph.states / 64 + 1;
    if (words > WORDS_PER_STATE * count) {
        for (size_t i = 0; i < count; i++)
            self->in_set[self->set[i] / 64] = 0;
        colex_sort32(self->set, count);
        return;
    }
    colex_state *out = self->set;
    for (colex_state word = 0; word < words; word++) {
        for (uint64_t bits = self->in_set[word]; bits; bits &= bits - 1)
            *out++ = 64 * word + (colex_state)__builtin_ctzll(bits);
        self->in_set[word] = 0;
    }
    assert(out == self->set + count);
}

static colex_status close_set(subset_builder *self, size_t *size)
{
    const colex_graph *const graph = &self->nfa->graph;
    size_t count = *size;
    for (size_t i = 0; i < count; i++)
        (void)add_to_set(self, i, self->set[i]);
    for (size_t i = 0; i < count; i++) {
        COLEX_TICK(self->context, colex_state_steps(graph, self->set[i]));
        const colex_arc *const begin = colex_arcs_begin(graph, self->set[i]);
        const colex_arc *end = colex_arcs_end(graph, self->set[i]);
        for (; end != begin && end[-1].symbol == COLEX_EMPTY_MOVE; end--) /* they come last */
            count = add_to_set(self, count, end[-1].target);
    }
    finish_set(self, count);
    *size = count;
    return COLEX_OK;
}

static colex_status intern_subset(subset_builder *self, size_t count, colex_state *state)
{
    COLEX_TRY(colex_dictionary_intern(self->context, &self->subsets,
                                      colex_numbers_key(self->set, count), state));
    return colex_check_states(self->context, colex_dictionary_count(&self->subsets));
}

/* The DFA's state for the closure of the sorted states in `set`. */
static colex_status state_for(subset_builder *self, size_t count, colex_state *state)
{
    bool closed = true;
    for (size_t i = 0; self->empty_moves && closed && i < count; i++)
        closed = !colex_has_empty_move(&self->nfa->graph, self->set[i]);
    if (closed)
        return intern_subset(self, count, state);
    uint32_t kernel = 0;
    COLEX_TRY(colex_dictionary_intern(self->context, &self->kernels,
                                      colex_numbers_key(self->set, count), &kernel));
    if (kernel < self->closure_of.count) {
        *state = self->closure_of.items[kernel];
        return COLEX_OK;
    }
    COLEX_TRY(close_set(self, &count));
    COLEX_TRY(intern_subset(self, count, state));
    return COLEX_PUSH(self->context, self->closure_of, *state);
}

static size_t load_members(const subset_builder *self, colex_state state)
{
    const colex_span key = colex_strings_at(&self->subsets.keys, state);
    memcpy(self->members, key.data, key.length);
    return key.length / sizeof *self->members;
}

static colex_status expand(subset_builder *self, colex_state state)
{
    const colex_successors *const moves = &self->moves;
    colex_successors_fill(&self->moves, &self->nfa->graph, self->members,
                          load_members(self, state));
    for (uint32_t bucket = 0, at = 0; bucket < moves->count; bucket++) {
        COLEX_TICK(self->context, moves->ends[bucket] - at);
        colex_arc arc = {.symbol = moves->symbols[bucket]};
        size_t count = 0;
        for (; at < moves->ends[bucket]; at++)
            count = add_to_set(self, count, moves->targets[at]);
        finish_set(self, count);
        COLEX_TRY(state_for(self, count, &arc.target));
        COLEX_TRY(COLEX_PUSH(self->context, self->arcs, arc));
    }
    return COLEX_PUSH(self->context, self->ends, (uint32_t)self->arcs.count);
}

static colex_status explore(subset_builder *self)
{
    size_t starts = 0;
    for (colex_state state = 0; state < self->nfa->graph.states; state++) {
        self->empty_moves |= colex_has_empty_move(&self->nfa->graph, state);
        if (self->nfa->marks[state] & COLEX_START)
            self->set[starts++] = state;
    }
    colex_state state = 0;
    COLEX_TRY(state_for(self, starts, &state));
    for (; state < colex_dictionary_count(&self->subsets); state++) {
        COLEX_TRY(expand(self, state));
        COLEX_PROGRESS_TICK(self->context, STEPS_PER_SUBSET, "determinizing: %zu states",
                            colex_dictionary_count(&self->subsets));
    }
    return COLEX_OK;
}

/* "q", "{p,q}", or "{p,q,…}#7" with the state's number to keep shortened names apart. */
static colex_status name_subset(const subset_builder *self, colex_state state, size_t count,
                                colex_text *name)
{
    colex_context *const context = self->context;
    const colex_strings *const names = &self->nfa->names;
    name->count = 0;
    if (count == 1)
        return colex_text_append(context, name, colex_strings_at(names, self->members[0]));
    for (size_t i = 0; i < count; i++) {
        const colex_span member = colex_strings_at(names, self->members[i]);
        COLEX_TRY(colex_text_append_char(context, name, i ? ',' : '{'));
        if (name->count + member.length > NAME_BYTES)
            return colex_text_printf(context, name, "…}#%u", state);
        COLEX_TRY(colex_text_append(context, name, member));
    }
    return colex_text_append_char(context, name, '}');
}

static colex_status make_dfa(const subset_builder *self, colex_automaton **made)
{
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    COLEX_TRY(colex_automaton_like(self->context, self->nfa, (colex_state)self->ends.count,
                                   self->arcs.count, &dfa));
    COLEX_FREED colex_text name = {0};
    for (size_t at = 0; at < self->arcs.count; at++)
        dfa->graph.arcs[at] = self->arcs.items[at];
    dfa->marks[0] = COLEX_START;
    for (colex_state state = 0; state < dfa->graph.states; state++) {
        dfa->graph.first[state + 1] = self->ends.items[state];
        const size_t count = load_members(self, state);
        COLEX_TICK(self->context, count);
        for (size_t i = 0; i < count; i++)
            dfa->marks[state] |= self->nfa->marks[self->members[i]] & COLEX_ACCEPTING;
        COLEX_TRY(name_subset(self, state, count, &name));
        COLEX_TRY(colex_strings_add(self->context, &dfa->names, colex_text_span(&name)));
    }
    *made = COLEX_MOVE(dfa);
    return COLEX_OK;
}

static void subset_builder_release(subset_builder *self)
{
    colex_dictionary_release(&self->subsets);
    colex_dictionary_release(&self->kernels);
    colex_free(self->closure_of.items);
    colex_free(self->arcs.items);
    colex_free(self->ends.items);
}

static colex_status construct(colex_context *context, const colex_automaton *nfa,
                              colex_automaton **dfa)
{
    const double began = colex_now();
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_SCOPED(subset_builder) self = {.context = context, .nfa = nfa};
    self.members = COLEX_SCRATCH(&scratch, colex_state, nfa->graph.states);
    self.set = COLEX_SCRATCH(&scratch, colex_state, nfa->graph.states + 1);
    self.in_set = COLEX_SCRATCH(&scratch, uint64_t, nfa->graph.states / 64 + 1);
    self.moves = colex_successors_make(&scratch, &nfa->graph, nfa->alphabet.count);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(explore(&self));
    COLEX_TRY(make_dfa(&self, dfa));
    colex_notify(context, COLEX_STAGE, "determinize: %u states to %zu, %.3f s", nfa->graph.states,
                 self.ends.count, colex_now() - began);
    return COLEX_OK;
}

/* Trimming comes first: every subset of states that can accept can accept too. */
static colex_status determinize(colex_context *context, const colex_automaton *automaton,
                                bool dead_too, colex_automaton **dfa)
{
    *dfa = NULL;
    COLEX_OWNED(colex_automaton) *trimmed = NULL;
    COLEX_TRY(colex_automaton_trim(context, automaton, dead_too, &trimmed));
    const colex_automaton *const nfa = trimmed ? trimmed : automaton;
    if (!colex_automaton_is_deterministic(nfa))
        return construct(context, nfa, dfa);
    *dfa = COLEX_MOVE(trimmed);
    return *dfa ? COLEX_OK : colex_automaton_copy(context, automaton, dfa);
}

colex_status colex_determinize(colex_context *context, const colex_automaton *automaton,
                               colex_automaton **dfa)
{
    return determinize(context, automaton, !automaton->unmarked, dfa);
}

colex_status colex_determinize_untrimmed(colex_context *context, const colex_automaton *automaton,
                                         colex_automaton **dfa)
{
    return determinize(context, automaton, false, dfa);
}
