/* The largest simulation is a greatest fixed point. Each state has a bitset of *candidates*, the
 * states that may still simulate it. These sets start too large and only shrink, and a state that
 * does simulate another is never taken from its candidates. So each state stays among its own.
 *
 * If q has an arc on a symbol to t, a candidate of q needs an arc on that symbol to a candidate of
 * t. The states that have one are the successor of t's candidates in the reversed NFA, and q's
 * candidates are intersected with them. A state whose candidates have changed is queued to have
 * this done for all arcs that enter it. When the queue is empty, the candidates are a simulation.
 * States with few candidates go first, since they cost least and rule out most. */
#include "dfa/simulation.h"

#include "automaton/reverse.h"
#include "base/priority_queue.h"
#include "dfa/subset_successors.h"

/* The bitsets are padded to whole blocks of this many words, so that loops become vector code. */
enum { BLOCK_WORDS = 8 };

typedef struct simulation_search {
    colex_context *context;
    const colex_automaton *nfa;
    colex_subset_successors predecessors; /* the successors in the reversed NFA */
    uint32_t words;                       /* the length of each bitset here, with its padding */
    uint32_t *candidates; /* a bitset for each state, and then one that has all states */
    bool *is_pending;     /* by state: its candidates have changed, and are yet to be propagated */
    /* The pending states, each as colex_pack(number of candidates, state). A state is queued again
     * at each change, and its entries that come up when it is not pending are skipped. */
    colex_priority_queue queue;
    uint32_t *allowed;   /* a bitset to intersect candidates with; empty between uses */
    colex_chunk *buffer; /* for one subset */
} simulation_search;

static void simulation_search_release(simulation_search *self)
{
    colex_subset_successors_release(&self->predecessors);
    colex_free(self->queue.items);
}

static uint32_t *candidate_bitset(const simulation_search *self, colex_state state)
{
    return self->candidates + (size_t)state * self->words;
}

/* The subset is valid until the next call. */
static colex_subset candidate_subset(const simulation_search *self, colex_state state)
{
    return colex_subset_of_bitset(candidate_bitset(self, state), self->words, self->buffer);
}

/* ---- The fixed point ---- */

/* Takes from a bitset all that is not in `allowed`. Returns whether it lost anything. */
static bool intersect(uint32_t *restrict bitset, const uint32_t *restrict allowed, size_t words)
{
    uint32_t lost[BLOCK_WORDS] = {0};
    for (size_t block = 0; block < words; block += BLOCK_WORDS) {
        for (size_t i = 0; i < BLOCK_WORDS; i++) {
            lost[i] |= bitset[block + i] & ~allowed[block + i];
            bitset[block + i] &= allowed[block + i];
        }
    }
    uint32_t any_lost = 0;
    for (size_t i = 0; i < BLOCK_WORDS; i++)
        any_lost |= lost[i];
    return any_lost != 0;
}

static colex_status enqueue(simulation_search *self, colex_state state)
{
    COLEX_COSTLY_ASSERT(colex_bitset_has(candidate_bitset(self, state), state));
    COLEX_TICK(self->context, self->words);
    self->is_pending[state] = true;
    const uint32_t size = colex_subset_size(candidate_subset(self, state));
    return colex_queue_push(self->context, &self->queue, colex_pack(size, state));
}

/* The first candidates of a state are those that accept if it does, and that have an arc on each
 * symbol on which it has one. Every state is then pending. */
static colex_status set_first_candidates(simulation_search *self)
{
    const colex_state states = self->nfa->graph.states;
    const size_t bitset_bytes = self->words * sizeof *self->candidates;
    uint32_t *const all_states = candidate_bitset(self, states);
    for (colex_state state = 0; state < states; state++)
        colex_bitset_add(all_states, state);

    colex_bitset_add_marked(self->allowed, self->nfa, COLEX_ACCEPTING);
    for (colex_state state = 0; state < states; state++) {
        COLEX_TICK(self->context, self->words);
        const uint32_t *const first = colex_accepts(self->nfa, state) ? self->allowed : all_states;
        memcpy(candidate_bitset(self, state), first, bitset_bytes);
    }
    memset(self->allowed, 0, bitset_bytes);

    /* The predecessors of all states on a symbol are the states that have an arc on it. */
    const colex_subset everything = colex_subset_of_bitset(all_states, self->words, self->buffer);
    COLEX_TRY(colex_subset_successors_find(&self->predecessors, everything));
    for (uint32_t i = 0; i < self->predecessors.count; i++) {
        const colex_subset have_symbol = self->predecessors.subsets[i];
        colex_bitset_add_subset(self->allowed, have_symbol);
        COLEX_EACH_MEMBER (state, have_symbol) {
            COLEX_TICK(self->context, self->words / BLOCK_WORDS);
            (void)intersect(candidate_bitset(self, state), self->allowed, self->words);
        }
        colex_bitset_clear_subset(self->allowed, have_symbol);
    }

    for (colex_state state = 0; state < states; state++)
        COLEX_TRY(enqueue(self, state));
    return COLEX_OK;
}

/* For each arc that enters `target`, keeps only those candidates of the arc's source that can go to
 * a candidate of `target` on the arc's symbol. */
static colex_status propagate(simulation_search *self, colex_state target)
{
    colex_subset_successors *const predecessors = &self->predecessors;
    COLEX_TRY(colex_subset_successors_find(predecessors, candidate_subset(self, target)));

    /* The reversed arcs and the predecessors both ascend by symbol, and are merged. */
    const colex_graph *const reversed = &predecessors->nfa->graph;
    const colex_arc *arc = colex_arcs_begin(reversed, target);
    const colex_arc *const end = colex_arcs_end(reversed, target);
    for (uint32_t i = 0; arc != end; i++) {
        /* The target is its own candidate, so the predecessors have every symbol of its arcs. */
        assert(i < predecessors->count);
        const colex_symbol symbol = predecessors->symbols[i];
        if (symbol != arc->symbol)
            continue;
        colex_bitset_add_subset(self->allowed, predecessors->subsets[i]);
        for (; arc != end && arc->symbol == symbol; arc++) {
            COLEX_TICK(self->context, self->words / BLOCK_WORDS);
            const colex_state source = arc->target;
            const bool shrank =
                intersect(candidate_bitset(self, source), self->allowed, self->words);
            if (shrank)
                COLEX_TRY(enqueue(self, source));
        }
        colex_bitset_clear_subset(self->allowed, predecessors->subsets[i]);
    }
    return COLEX_OK;
}

static colex_status reach_fixed_point(simulation_search *self)
{
    while (self->queue.count > 0) {
        const uint64_t entry = colex_queue_pop(&self->queue);
        const colex_state state = colex_low(entry);
        if (!self->is_pending[state])
            continue;
        self->is_pending[state] = false;
        COLEX_TRY(propagate(self, state));
    }
    return COLEX_OK;
}

/* ---- From the candidates to the preorder ----
 *
 * At the fixed point a state's candidates are the states above it. A colex_preorder lists the
 * states below each, so the matrix of candidates is transposed, for the representatives only. */

static colex_status find_representatives(const simulation_search *self, colex_state *representative,
                                         bool *is_identity)
{
    *is_identity = true;
    for (colex_state state = 0; state < self->nfa->graph.states; state++) {
        assert(!self->is_pending[state]);
        assert(colex_bitset_has(candidate_bitset(self, state), state));
        const colex_subset above = candidate_subset(self, state);
        colex_state least = state;
        COLEX_EACH_MEMBER (other, above) {
            COLEX_TICK(self->context, 1);
            if (other != state)
                *is_identity = false;
            if (other < least && colex_bitset_has(candidate_bitset(self, other), state))
                least = other;
        }
        representative[state] = least;
        assert(representative[least] == least); /* the largest simulation is transitive */
    }
    return COLEX_OK;
}

/* One word of the saturation of every representative: a strip of the transposed matrix. */
typedef struct transposed_strip {
    colex_accumulator word_of; /* by representative; empty between calls of transpose_strip() */
    colex_chunk *entries;      /* colex_pack(representative, word), for each word that is not 0 */
    uint32_t count;            /* of entries */
} transposed_strip;

/* Fills the strip with the words that have this index. */
static colex_status transpose_strip(const simulation_search *self, const colex_preorder *preorder,
                                    uint32_t index, transposed_strip *strip)
{
    const colex_state *const representative = preorder->representative;
    const colex_state begin = index * COLEX_WORD_BITS;
    const colex_state end = COLEX_MIN(begin + COLEX_WORD_BITS, self->nfa->graph.states);
    for (colex_state lower = begin; lower < end; lower++) {
        if (representative[lower] != lower)
            continue;
        const colex_subset above = candidate_subset(self, lower);
        COLEX_EACH_MEMBER (upper, above) {
            COLEX_TICK(self->context, 1);
            const colex_chunk entry = colex_pack(upper, colex_bitset_bit(lower));
            if (representative[upper] == upper)
                colex_accumulate(&strip->word_of, &entry, 1);
        }
    }
    strip->count = colex_accumulator_drain(&strip->word_of, strip->entries);
    return COLEX_OK;
}

/* Fills `first` and `chunks` by a counting sort, for which the strips are made twice. */
static colex_status list_saturations(const simulation_search *self, transposed_strip *strip,
                                     colex_preorder *preorder)
{
    const colex_state states = self->nfa->graph.states;
    const uint32_t words = colex_bitset_words(states);
    preorder->first = COLEX_NEW(self->context, size_t, (size_t)states + 1);
    size_t *const first = preorder->first;
    if (!first)
        return COLEX_NO_MEMORY;
    for (uint32_t index = 0; index < words; index++) {
        COLEX_TRY(transpose_strip(self, preorder, index, strip));
        for (uint32_t i = 0; i < strip->count; i++)
            first[colex_high(strip->entries[i])]++;
    }
    for (colex_state state = 0; state < states; state++)
        first[state + 1] += first[state];

    /* `first` has where each list ends. Filling the lists backwards leaves where they begin. */
    preorder->chunks = COLEX_NEW(self->context, colex_chunk, first[states]);
    if (!preorder->chunks)
        return COLEX_NO_MEMORY;
    for (uint32_t remaining = words; remaining > 0; remaining--) {
        const uint32_t index = remaining - 1;
        COLEX_TRY(transpose_strip(self, preorder, index, strip));
        for (uint32_t i = 0; i < strip->count; i++) {
            const colex_state upper = colex_high(strip->entries[i]);
            first[upper]--;
            preorder->chunks[first[upper]] = colex_pack(index, colex_low(strip->entries[i]));
        }
    }
    assert(first[0] == 0);
    return COLEX_OK;
}

static colex_status make_preorder(colex_scratch *scratch, const simulation_search *self,
                                  colex_preorder *preorder)
{
    const colex_state states = self->nfa->graph.states;
    transposed_strip strip = {0};
    strip.word_of = colex_accumulator_make(scratch, states);
    strip.entries = COLEX_SCRATCH(scratch, colex_chunk, states);
    COLEX_FREED colex_state *representative = COLEX_NEW(self->context, colex_state, states);
    if (scratch->failed || !representative)
        return COLEX_NO_MEMORY;
    bool is_identity = true;
    COLEX_TRY(find_representatives(self, representative, &is_identity));
    if (is_identity)
        return COLEX_OK;
    preorder->representative = COLEX_MOVE(representative);
    return list_saturations(self, &strip, preorder);
}

colex_status colex_simulation_find(colex_context *context, const colex_automaton *nfa,
                                   colex_preorder *preorder)
{
    assert(colex_preorder_is_identity(preorder));
    COLEX_COSTLY_ASSERT(!colex_graph_has_empty_move(&nfa->graph));
    const colex_state states = nfa->graph.states;
    const uint32_t blocks = (colex_bitset_words(states) + BLOCK_WORDS - 1) / BLOCK_WORDS;
    const uint32_t words = blocks * BLOCK_WORDS;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_OWNED(colex_automaton) *reversed = NULL;
    COLEX_SCOPED(simulation_search) self = {.context = context, .nfa = nfa, .words = words};
    self.candidates =
        colex_scratch_allocate(&scratch, (size_t)states + 1, words * sizeof(uint32_t));
    self.is_pending = COLEX_SCRATCH(&scratch, bool, states);
    self.allowed = COLEX_SCRATCH(&scratch, uint32_t, words);
    self.buffer = COLEX_SCRATCH(&scratch, colex_chunk, words);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(colex_automaton_reverse(context, nfa, &reversed));
    COLEX_TRY(colex_subset_successors_init(context, reversed, NULL, &self.predecessors));

    COLEX_TRY(set_first_candidates(&self));
    COLEX_TRY(reach_fixed_point(&self));
    return make_preorder(&scratch, &self, preorder);
}
