/* The greatest fixed point, by rows. A state's row has the candidates to simulate it. For an arc
 * from q to t, each candidate of q needs an arc on that symbol to a candidate of t: one backward
 * step from t's row says which have. Small rows go first, since they cost least and rule out most.
 */
#include "dfa/simulation.h"

#include "automaton/reverse.h"
#include "base/priority_queue.h"
#include "dfa/stepper.h"

enum { BLOCK = 8 }; /* rows are whole blocks of words, which compilers turn into vector code */

typedef struct simulator {
    colex_context *context;
    const colex_automaton *nfa;
    colex_stepper backward;
    uint32_t words;
    uint32_t *rows;
    bool *changed;              /* by state: its row has, since the last step from it */
    colex_priority_queue queue; /* those states, below their rows' sizes; some come again */
    uint32_t *mask;             /* a row that is empty between uses */
    colex_chunk *room;          /* for a subset */
} simulator;

static void simulator_release(simulator *self)
{
    colex_stepper_release(&self->backward);
    colex_free(self->queue.items);
}

static uint32_t *row_of(const simulator *self, colex_state state)
{
    return self->rows + (size_t)state * self->words;
}

static colex_subset candidates_of(const simulator *self, colex_state state)
{
    return colex_subset_of_row(row_of(self, state), self->words, self->room);
}

/* Returns whether the row lost anything. */
static bool intersect(uint32_t *restrict row, const uint32_t *restrict mask, size_t words)
{
    uint32_t lost[BLOCK] = {0};
    for (size_t at = 0; at < words; at += BLOCK)
        for (size_t i = 0; i < BLOCK; i++) {
            lost[i] |= row[at + i] & ~mask[at + i];
            row[at + i] &= mask[at + i];
        }
    uint32_t any = 0;
    for (size_t i = 0; i < BLOCK; i++)
        any |= lost[i];
    return any;
}

static colex_status enqueue(simulator *self, colex_state state)
{
    COLEX_TICK(self->context, self->words);
    self->changed[state] = true;
    const uint32_t size = colex_subset_size(candidates_of(self, state));
    return colex_queue_push(self->context, &self->queue, colex_pack(size, state));
}

/* At first the candidates are those that accept if the state does, and have each of its symbols. */
static colex_status fill_rows(simulator *self)
{
    const colex_state states = self->nfa->graph.states;
    const size_t bytes = self->words * sizeof *self->rows;
    uint32_t *const all = row_of(self, states);
    for (colex_state state = 0; state < states; state++)
        colex_row_add(all, state);
    colex_row_add_marked(self->mask, self->nfa, COLEX_ACCEPTING);
    for (colex_state state = 0; state < states; state++) {
        COLEX_TICK(self->context, self->words);
        memcpy(row_of(self, state), colex_accepts(self->nfa, state) ? self->mask : all, bytes);
    }
    memset(self->mask, 0, bytes);
    COLEX_TRY(colex_step_subset(&self->backward, candidates_of(self, states)));
    for (uint32_t i = 0; i < self->backward.count; i++) {
        const colex_subset readers = self->backward.successors[i];
        colex_subset_spread(readers, self->mask);
        COLEX_EACH_MEMBER (state, readers) {
            COLEX_TICK(self->context, self->words / BLOCK);
            (void)intersect(row_of(self, state), self->mask, self->words);
        }
        colex_subset_erase(readers, self->mask);
    }
    for (colex_state state = 0; state < states; state++)
        COLEX_TRY(enqueue(self, state));
    return COLEX_OK;
}

static colex_status step_back_from(simulator *self, colex_state target)
{
    colex_stepper *const backward = &self->backward;
    const colex_arc *arc = colex_arcs_begin(&backward->nfa->graph, target);
    const colex_arc *const end = colex_arcs_end(&backward->nfa->graph, target);
    COLEX_TRY(colex_step_subset(backward, candidates_of(self, target)));
    for (uint32_t i = 0; arc != end; i++) {
        assert(i < backward->count); /* the target is its own candidate */
        if (backward->symbols[i] != arc->symbol)
            continue;
        colex_subset_spread(backward->successors[i], self->mask);
        for (; arc != end && arc->symbol == backward->symbols[i]; arc++) {
            COLEX_TICK(self->context, self->words / BLOCK);
            if (intersect(row_of(self, arc->target), self->mask, self->words))
                COLEX_TRY(enqueue(self, arc->target));
        }
        colex_subset_erase(backward->successors[i], self->mask);
    }
    return COLEX_OK;
}

static colex_status refine(simulator *self)
{
    while (self->queue.count) {
        const colex_state state = colex_low(colex_queue_pop(&self->queue));
        if (COLEX_MOVE(self->changed[state]))
            COLEX_TRY(step_back_from(self, state));
    }
    return COLEX_OK;
}

/* ---- From the rows to the preorder ---- */

static colex_status find_representatives(const simulator *self, colex_state *representative,
                                         bool *trivial)
{
    for (colex_state state = 0; state < self->nfa->graph.states; state++) {
        const colex_subset above = candidates_of(self, state);
        representative[state] = state;
        COLEX_EACH_MEMBER (other, above) {
            COLEX_TICK(self->context, 1);
            *trivial &= other == state;
            if (other < representative[state] && colex_row_has(row_of(self, other), state))
                representative[state] = other;
        }
    }
    return COLEX_OK;
}

/* Transposes the representatives' rows, from the last word down. It counts each state's chunks in
 * `first` or, once `chunks` is allocated, places them before the ends that `first` then has. */
static colex_status transpose(const simulator *self, colex_preorder *preorder,
                              colex_accumulator *column, colex_chunk *room)
{
    const colex_state states = self->nfa->graph.states;
    for (colex_state state = states; state-- > 0;) {
        const colex_subset above = preorder->representative[state] == state
                                       ? candidates_of(self, state)
                                       : (colex_subset){0};
        COLEX_EACH_MEMBER (other, above) {
            COLEX_TICK(self->context, 1);
            const colex_chunk bit = colex_pack(other, colex_low(colex_chunk_of(state)));
            colex_accumulate(column, &bit, preorder->representative[other] == other);
        }
        const uint32_t count = state % COLEX_WORD_BITS ? 0 : colex_accumulator_drain(column, room);
        for (uint32_t i = 0; i < count; i++) {
            size_t *const first = &preorder->first[colex_high(room[i])];
            if (preorder->chunks)
                preorder->chunks[--*first] =
                    colex_pack(state / COLEX_WORD_BITS, colex_low(room[i]));
            else
                ++*first;
        }
    }
    return COLEX_OK;
}

static colex_status read_preorder(colex_scratch *scratch, const simulator *self,
                                  colex_preorder *preorder)
{
    const colex_state states = self->nfa->graph.states;
    colex_accumulator column = colex_accumulator_make(scratch, states);
    colex_chunk *const room = COLEX_SCRATCH(scratch, colex_chunk, states);
    COLEX_FREED colex_state *representative = COLEX_NEW(self->context, colex_state, states);
    if (scratch->failed || !representative)
        return COLEX_NO_MEMORY;
    bool trivial = true;
    COLEX_TRY(find_representatives(self, representative, &trivial));
    if (trivial)
        return COLEX_OK;
    preorder->representative = COLEX_MOVE(representative);
    preorder->first = COLEX_NEW(self->context, size_t, (size_t)states + 1);
    if (!preorder->first)
        return COLEX_NO_MEMORY;
    COLEX_TRY(transpose(self, preorder, &column, room));
    for (colex_state state = 0; state < states; state++)
        preorder->first[state + 1] += preorder->first[state];
    preorder->chunks = COLEX_NEW(self->context, colex_chunk, preorder->first[states]);
    return preorder->chunks ? transpose(self, preorder, &column, room) : COLEX_NO_MEMORY;
}

colex_status colex_simulation_find(colex_context *context, const colex_automaton *nfa,
                                   colex_preorder *preorder)
{
    const size_t states = nfa->graph.states;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_OWNED(colex_automaton) *reversed = NULL;
    COLEX_SCOPED(simulator) self = {.context = context, .nfa = nfa};
    self.words = (colex_row_words(nfa->graph.states) + BLOCK - 1) / BLOCK * BLOCK;
    self.rows = colex_scratch_allocate(&scratch, states + 1, self.words * sizeof *self.rows);
    self.changed = COLEX_SCRATCH(&scratch, bool, states);
    self.mask = COLEX_SCRATCH(&scratch, uint32_t, self.words);
    self.room = COLEX_SCRATCH(&scratch, colex_chunk, self.words);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(colex_automaton_reverse(context, nfa, &reversed));
    COLEX_TRY(colex_stepper_init(context, reversed, NULL, &self.backward));
    COLEX_TRY(fill_rows(&self));
    COLEX_TRY(refine(&self));
    return read_preorder(&scratch, &self, preorder);
}
