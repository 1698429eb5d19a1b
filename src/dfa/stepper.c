#include "dfa/stepper.h"

enum { WORK_PER_SUCCESSOR = 16 };

static void saturate(colex_stepper *self, colex_state state)
{
    colex_chunk room = 0;
    const colex_subset included = colex_saturation(&self->preorder, state, &room);
    colex_accumulate(&self->row, included.chunks, included.count);
    self->work += included.count;
}

/* Turns the row into moves on a symbol, with cells numbered as `places` first meets them. */
static colex_status add_moves(colex_stepper *self, colex_symbol symbol, colex_dictionary *places)
{
    colex_context *const context = self->scratch.context;
    const uint32_t count = colex_accumulator_drain(&self->row, self->sources);
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t place = colex_pack(symbol, colex_high(self->sources[i]));
        uint32_t cell = 0;
        COLEX_TRY(colex_dictionary_intern(context, places,
                                          (colex_span){(const char *)&place, sizeof place}, &cell));
        COLEX_TRY(COLEX_PUSH(context, self->moves, colex_pack(cell, colex_low(self->sources[i]))));
    }
    return COLEX_OK;
}

static colex_status list_moves(colex_stepper *self, colex_dictionary *places)
{
    const colex_graph *const graph = &self->nfa->graph;
    for (colex_state state = 0; state < graph->states; state++) {
        const bool used = !self->preorder.first || self->preorder.representative[state] == state;
        COLEX_EACH_ARC (arc, graph, state) {
            if (!used || arc->symbol == COLEX_EMPTY_MOVE)
                break;
            saturate(self, arc->target);
            COLEX_TICK(self->scratch.context, COLEX_MOVE(self->work));
            if (arc + 1 == arc_end || arc[1].symbol != arc->symbol)
                COLEX_TRY(add_moves(self, arc->symbol, places));
        }
        self->first_move[state + 1] = self->moves.count;
    }
    return COLEX_OK;
}

static colex_status sort_cells(colex_stepper *self, const colex_dictionary *places)
{
    colex_context *const context = self->scratch.context;
    const uint32_t cells = self->cells.size;
    COLEX_FREED uint32_t *const sorted = COLEX_NEW(context, uint32_t, cells);
    if (!sorted)
        return COLEX_NO_MEMORY;
    for (uint32_t cell = 0; cell < cells; cell++)
        memcpy(&self->places[cell], colex_strings_at(&places->keys, cell).data, sizeof(uint64_t));
    COLEX_TRY(colex_sort_long(context, self->places, cells));
    for (uint32_t cell = 0; cell < cells; cell++) {
        COLEX_TICK(context, 1);
        const colex_span key = {(const char *)&self->places[cell], sizeof(uint64_t)};
        sorted[colex_dictionary_find(places, key)] = cell;
    }
    for (size_t i = 0; i < self->moves.count; i++) {
        const colex_chunk move = self->moves.items[i];
        self->moves.items[i] = colex_pack(sorted[colex_high(move)], colex_low(move));
    }
    return COLEX_OK;
}

colex_status colex_stepper_init(colex_context *context, const colex_automaton *nfa,
                                const colex_preorder *preorder, colex_stepper *stepper)
{
    colex_scratch *const scratch = &stepper->scratch;
    scratch->context = context;
    stepper->nfa = nfa;
    if (preorder)
        stepper->preorder = *preorder;
    stepper->words = colex_row_words(nfa->graph.states);
    stepper->symbols = COLEX_SCRATCH(scratch, colex_symbol, nfa->alphabet.count);
    stepper->successors = COLEX_SCRATCH(scratch, colex_subset, nfa->alphabet.count);
    stepper->first_move = COLEX_SCRATCH(scratch, size_t, (size_t)nfa->graph.states + 1);
    stepper->row = colex_accumulator_make(scratch, stepper->words);
    stepper->sources = COLEX_SCRATCH(scratch, colex_chunk, stepper->words);
    COLEX_TRY(colex_scratch_status(scratch));
    COLEX_SCOPED(colex_dictionary) places = {0};
    COLEX_TRY(COLEX_RESERVE(context, stepper->moves, 1U));
    COLEX_TRY(list_moves(stepper, &places));
    const uint32_t cells = (uint32_t)colex_dictionary_count(&places);
    stepper->places = COLEX_SCRATCH(scratch, uint64_t, cells);
    stepper->cells = colex_accumulator_make(scratch, cells);
    stepper->chunks = COLEX_SCRATCH(scratch, colex_chunk, cells);
    COLEX_TRY(colex_scratch_status(scratch));
    return sort_cells(stepper, &places);
}

void colex_stepper_release(colex_stepper *stepper)
{
    colex_free(stepper->moves.items);
    colex_scratch_release(&stepper->scratch);
    *stepper = (colex_stepper){0};
}

colex_subset colex_stepper_start(colex_stepper *stepper)
{
    for (colex_state state = 0; state < stepper->nfa->graph.states; state++)
        if (stepper->nfa->marks[state] & COLEX_START)
            saturate(stepper, state);
    return (colex_subset){stepper->sources,
                          colex_accumulator_drain(&stepper->row, stepper->sources)};
}

/* The members that no other includes. The moves of the rest would add nothing. */
static colex_subset maximal_members(colex_stepper *self, colex_subset subset)
{
    uint32_t *const included = self->row.words;
    COLEX_EACH_MEMBER (state, subset) {
        if (colex_row_has(included, state))
            continue;
        colex_chunk room = 0;
        const colex_subset below = colex_saturation(&self->preorder, state, &room);
        colex_subset_spread(below, included);
        included[state / COLEX_WORD_BITS] ^= colex_low(colex_chunk_of(state));
        self->work += below.count;
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < subset.count; i++) {
        const colex_chunk chunk = subset.chunks[i];
        self->sources[count] = chunk & ~(colex_chunk)COLEX_MOVE(included[colex_high(chunk)]);
        count += colex_low(self->sources[count]) != 0;
    }
    return (colex_subset){self->sources, count};
}

static void split_by_symbol(colex_stepper *self, uint32_t cells)
{
    colex_chunk *const chunks = self->chunks;
    uint32_t count = 0;
    for (uint32_t at = 0; at < cells; count++) {
        const uint32_t begin = at;
        const colex_symbol symbol = colex_high(self->places[colex_high(chunks[at])]);
        for (; at < cells; at++) {
            const uint64_t place = self->places[colex_high(chunks[at])];
            if (colex_high(place) != symbol)
                break;
            chunks[at] = colex_pack(colex_low(place), colex_low(chunks[at]));
        }
        self->symbols[count] = symbol;
        self->successors[count] = (colex_subset){chunks + begin, at - begin};
    }
    self->count = count;
}

colex_status colex_step_subset(colex_stepper *stepper, colex_subset subset)
{
    const uint64_t before = stepper->work;
    if (stepper->preorder.first)
        subset = maximal_members(stepper, subset);
    colex_accumulator cells = stepper->cells; /* a copy, which can stay in registers */
    size_t work = 0;
    COLEX_EACH_MEMBER (state, subset) {
        const size_t *const first = &stepper->first_move[state];
        colex_accumulate(&cells, stepper->moves.items + first[0], first[1] - first[0]);
        work += 1 + first[1] - first[0];
    }
    stepper->cells = cells;
    split_by_symbol(stepper, colex_accumulator_drain(&stepper->cells, stepper->chunks));
    stepper->work += work + 2 * (size_t)cells.count + WORK_PER_SUCCESSOR * (size_t)stepper->count;
    return colex_tick(stepper->scratch.context, stepper->work - before);
}
