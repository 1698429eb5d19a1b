/* Think of the successors of a subset as a matrix, with one bitset for each symbol. A *cell* is one
 * word of that matrix. Only the cells that some arc can set are kept, and they are numbered by
 * symbol and then by the index of the word.
 *
 * Each state's arcs are turned beforehand into *masks*: chunks that name a cell and the bits that
 * the arcs set in it. The successors of a subset are then the OR of its members' masks, which takes
 * one pass, with no search for a symbol. Read off in ascending order, the cells that are not 0 are
 * the chunks of the successors, one symbol after the other.
 *
 * With a preorder the masks hold the saturations of the arcs' targets. A union of saturated sets is
 * saturated, so the successors need no further work. */
#include "dfa/subset_successors.h"

/* Estimates in reads from memory. They decide which NFAs are easy, and so how states are named. */
enum { WORK_PER_CELL = 2, WORK_PER_SUCCESSOR = 16 };

/* Adds the saturation of a state to `self->states`, and returns the work that this took. */
static uint32_t accumulate_saturation(colex_subset_successors *self, colex_state state)
{
    colex_chunk buffer = 0;
    const colex_subset saturation = colex_saturation(&self->preorder, state, &buffer);
    colex_accumulate(&self->states, saturation.chunks, saturation.count);
    return saturation.count;
}

/* ---- From arcs to masks ---- */

static colex_span key_bytes(const uint64_t *cell_key)
{
    return (colex_span){(const char *)cell_key, sizeof *cell_key};
}

/* Turns `self->states`, the targets of one state on a symbol, into masks. Their cells get
 * provisional numbers from the dictionary, in order of arrival. */
static colex_status add_masks(colex_subset_successors *self, colex_symbol symbol,
                              colex_dictionary *provisional)
{
    colex_context *const context = self->scratch.context;
    const colex_subset targets = colex_drain_subset(&self->states, self->buffer);
    for (uint32_t i = 0; i < targets.count; i++) {
        const colex_chunk chunk = targets.chunks[i];
        const uint64_t cell_key = colex_pack(symbol, colex_high(chunk));
        uint32_t cell = 0;
        COLEX_TRY(colex_dictionary_intern(context, provisional, key_bytes(&cell_key), &cell));
        COLEX_TRY(COLEX_PUSH(context, self->masks, colex_pack(cell, colex_low(chunk))));
    }
    return COLEX_OK;
}

static colex_status add_masks_of_state(colex_subset_successors *self, colex_state state,
                                       colex_dictionary *provisional)
{
    const colex_graph *const graph = &self->nfa->graph;
    const colex_arc *const end = colex_arcs_end(graph, state);
    for (const colex_arc *arc = colex_arcs_begin(graph, state); arc != end; arc++) {
        if (arc->symbol == COLEX_EMPTY_MOVE)
            break; /* empty moves come last */
        const uint32_t work = accumulate_saturation(self, arc->target);
        COLEX_TICK(self->scratch.context, work);
        const bool is_last_on_symbol = arc + 1 == end || arc[1].symbol != arc->symbol;
        if (is_last_on_symbol)
            COLEX_TRY(add_masks(self, arc->symbol, provisional));
    }
    assert(self->states.count == 0);
    return COLEX_OK;
}

/* Gives the cells their final numbers, in the order of their keys. */
static colex_status sort_cells(colex_subset_successors *self, const colex_dictionary *provisional)
{
    colex_context *const context = self->scratch.context;
    const uint32_t cells = self->cells.size;
    COLEX_FREED uint32_t *const final_number = COLEX_NEW(context, uint32_t, cells);
    if (!final_number)
        return COLEX_NO_MEMORY;
    for (uint32_t cell = 0; cell < cells; cell++) {
        const colex_span key = colex_strings_at(&provisional->keys, cell);
        memcpy(&self->cell_keys[cell], key.data, sizeof *self->cell_keys);
    }
    COLEX_TRY(colex_sort_long(context, self->cell_keys, cells));
    for (uint32_t cell = 0; cell < cells; cell++) {
        COLEX_TICK(context, 1);
        const uint32_t old = colex_dictionary_find(provisional, key_bytes(&self->cell_keys[cell]));
        assert(old < cells);
        final_number[old] = cell;
    }
    for (size_t i = 0; i < self->masks.count; i++) {
        const colex_chunk mask = self->masks.items[i];
        self->masks.items[i] = colex_pack(final_number[colex_high(mask)], colex_low(mask));
    }
    return COLEX_OK;
}

colex_status colex_subset_successors_init(colex_context *context, const colex_automaton *nfa,
                                          const colex_preorder *preorder,
                                          colex_subset_successors *successors)
{
    const colex_state states = nfa->graph.states;
    const uint32_t words = colex_bitset_words(states);
    colex_scratch *const scratch = &successors->scratch;
    scratch->context = context;
    successors->nfa = nfa;
    if (preorder)
        successors->preorder = *preorder;
    successors->symbols = COLEX_SCRATCH(scratch, colex_symbol, nfa->alphabet.count);
    successors->subsets = COLEX_SCRATCH(scratch, colex_subset, nfa->alphabet.count);
    successors->first_mask = COLEX_SCRATCH(scratch, size_t, (size_t)states + 1);
    successors->states = colex_accumulator_make(scratch, words);
    successors->buffer = COLEX_SCRATCH(scratch, colex_chunk, words);
    COLEX_TRY(colex_scratch_status(scratch));

    COLEX_SCOPED(colex_dictionary) provisional = {0};
    COLEX_TRY(COLEX_RESERVE(context, successors->masks, 1U)); /* so that the array is not NULL */
    for (colex_state state = 0; state < states; state++) {
        /* Only representatives occur in saturated subsets. */
        if (colex_is_representative(&successors->preorder, state))
            COLEX_TRY(add_masks_of_state(successors, state, &provisional));
        successors->first_mask[state + 1] = successors->masks.count;
    }

    const uint32_t cells = (uint32_t)colex_dictionary_count(&provisional);
    successors->cell_keys = COLEX_SCRATCH(scratch, uint64_t, cells);
    successors->cells = colex_accumulator_make(scratch, cells);
    successors->chunks = COLEX_SCRATCH(scratch, colex_chunk, cells);
    COLEX_TRY(colex_scratch_status(scratch));
    return sort_cells(successors, &provisional);
}

void colex_subset_successors_release(colex_subset_successors *successors)
{
    colex_free(successors->masks.items);
    colex_scratch_release(&successors->scratch);
    *successors = (colex_subset_successors){0};
}

/* ---- From a subset to its successors ---- */

colex_subset colex_start_subset(colex_subset_successors *successors)
{
    const colex_automaton *const nfa = successors->nfa;
    for (colex_state state = 0; state < nfa->graph.states; state++) {
        if (nfa->marks[state] & COLEX_START) {
            const uint32_t work = accumulate_saturation(successors, state);
            successors->work += work;
        }
    }
    const colex_subset start = colex_drain_subset(&successors->states, successors->buffer);
    assert(start.count > 0);
    return start;
}

/* The members of a saturated subset that are below no other member. A state that simulates another
 * has all of its saturated successors, so the masks of the rest would add nothing. */
static colex_subset maximal_members(colex_subset_successors *self, colex_subset subset)
{
    /* The states that are strictly below some member. The words of the idle accumulator serve as
     * this bitset, and must be 0 again at the end. */
    uint32_t *const dominated = self->states.words;
    COLEX_EACH_MEMBER (state, subset) {
        COLEX_COSTLY_ASSERT(colex_is_representative(&self->preorder, state));
        if (colex_bitset_has(dominated, state))
            continue; /* and by transitivity so is all that is below it */
        colex_chunk buffer = 0;
        const colex_subset saturation = colex_saturation(&self->preorder, state, &buffer);
        colex_bitset_add_subset(dominated, saturation);
        colex_bitset_remove(dominated, state);
        self->work += saturation.count;
    }

    /* A saturated subset has every dominated state, so this loop clears the whole bitset. */
    uint32_t count = 0;
    for (uint32_t i = 0; i < subset.count; i++) {
        const colex_chunk chunk = subset.chunks[i];
        const uint32_t index = colex_high(chunk);
        COLEX_COSTLY_ASSERT((dominated[index] & ~colex_low(chunk)) == 0);
        const colex_chunk maximal = chunk & ~(colex_chunk)dominated[index];
        dominated[index] = 0;
        self->buffer[count] = maximal;
        count += colex_low(maximal) != 0 ? 1 : 0;
    }
    return (colex_subset){self->buffer, count};
}

/* `self->chunks` has so many cells, in ascending order. Cuts them into one subset for each symbol,
 * and puts the index of a word of that subset in the place of each cell's number. */
static void group_cells_by_symbol(colex_subset_successors *self, uint32_t cells)
{
    colex_chunk *const chunks = self->chunks;
    uint32_t count = 0;
    uint32_t end = 0;
    while (end < cells) {
        const uint32_t begin = end;
        const uint64_t first_key = self->cell_keys[colex_high(chunks[begin])];
        const colex_symbol symbol = colex_high(first_key);
        for (; end < cells; end++) {
            const uint64_t key = self->cell_keys[colex_high(chunks[end])];
            if (colex_high(key) != symbol)
                break;
            chunks[end] = colex_pack(colex_low(key), colex_low(chunks[end]));
        }
        COLEX_COSTLY_ASSERT(count == 0 || self->symbols[count - 1] < symbol);
        self->symbols[count] = symbol;
        self->subsets[count] = (colex_subset){chunks + begin, end - begin};
        count++;
    }
    self->count = count;
}

colex_status colex_subset_successors_find(colex_subset_successors *successors, colex_subset subset)
{
    COLEX_COSTLY_ASSERT(subset.chunks != successors->buffer);
    COLEX_COSTLY_ASSERT(successors->cells.count == 0);
    const uint64_t work_before = successors->work;
    if (!colex_preorder_is_identity(&successors->preorder))
        subset = maximal_members(successors, subset);

    colex_accumulator cells = successors->cells; /* a copy, which can stay in registers */
    size_t work = 0;
    COLEX_EACH_MEMBER (state, subset) {
        const size_t first = successors->first_mask[state];
        const size_t masks = successors->first_mask[(size_t)state + 1] - first;
        colex_accumulate(&cells, successors->masks.items + first, masks);
        work += 1 + masks;
    }
    successors->cells = cells;

    const uint32_t cells_set = colex_accumulator_drain(&successors->cells, successors->chunks);
    group_cells_by_symbol(successors, cells_set);
    work += WORK_PER_CELL * (size_t)cells_set + WORK_PER_SUCCESSOR * (size_t)successors->count;
    successors->work += work;
    return colex_tick(successors->scratch.context, successors->work - work_before);
}
