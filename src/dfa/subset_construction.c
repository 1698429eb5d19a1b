/* The table of subsets is also the queue of the breadth-first search. Subsets are expanded in the
 * order of their numbers, so those from `dfa.marks.count` on are the ones that still wait. */
#include "dfa/subset_construction.h"

/* What expanding one subset counts towards the next report of progress. */
enum { PROGRESS_STEPS_PER_SUBSET = 128 };

enum { START_STATE = 0 };

/* The DFA's state for the closure of a subset. It is added if it is new. */
static colex_status state_of_closure(colex_subset_construction *self, colex_subset subset,
                                     colex_state *state)
{
    if (!colex_subset_has_empty_move(&self->closures, subset))
        return colex_subset_table_intern(self->context, &self->subsets, &subset, 1, state);
    uint32_t kernel = 0;
    COLEX_TRY(colex_subset_table_intern(self->context, &self->kernels, &subset, 1, &kernel));
    if (kernel < self->state_of_kernel.count) {
        *state = self->state_of_kernel.items[kernel];
        return COLEX_OK;
    }
    assert(kernel == self->state_of_kernel.count);
    COLEX_TRY(colex_close_subset(&self->closures, &subset));
    COLEX_TRY(colex_subset_table_intern(self->context, &self->subsets, &subset, 1, state));
    return COLEX_PUSH(self->context, self->state_of_kernel, *state);
}

/* Fills `self->targets` for the successors that were found last. */
static colex_status find_targets(colex_subset_construction *self)
{
    const colex_subset_successors *const successors = &self->successors;
    if (!self->nfa_has_empty_move)
        return colex_subset_table_intern(self->context, &self->subsets, successors->subsets,
                                         successors->count, self->targets);
    for (uint32_t i = 0; i < successors->count; i++)
        COLEX_TRY(state_of_closure(self, successors->subsets[i], &self->targets[i]));
    return COLEX_OK;
}

/* Gives the first waiting subset its arcs and marks in the DFA. */
static colex_status expand_next(colex_subset_construction *self)
{
    const colex_state state = (colex_state)self->dfa.marks.count;
    const colex_subset subset = colex_subset_table_load(&self->subsets, state, self->buffer);
    COLEX_TRY(colex_subset_successors_find(&self->successors, subset));
    COLEX_TRY(find_targets(self));
    COLEX_TRY(colex_check_states(self->context, colex_subset_table_count(&self->subsets)));

    const uint32_t degree = self->successors.count;
    COLEX_TRY(COLEX_RESERVE(self->context, self->dfa.arcs, degree));
    for (uint32_t i = 0; i < degree; i++) {
        const colex_arc arc = {self->successors.symbols[i], self->targets[i]};
        self->dfa.arcs.items[self->dfa.arcs.count] = arc;
        self->dfa.arcs.count++;
    }
    uint8_t marks = state == START_STATE ? COLEX_START : 0;
    if (colex_subset_intersects(subset, self->accepting))
        marks |= COLEX_ACCEPTING;
    return colex_growing_graph_end_state(self->context, &self->dfa, marks);
}

colex_status colex_subset_construction_init(colex_context *context, const colex_automaton *nfa,
                                            const colex_preorder *preorder,
                                            colex_subset_construction *self)
{
    const uint32_t words = colex_bitset_words(nfa->graph.states);
    self->context = context;
    self->scratch.context = context;
    self->nfa_has_empty_move = colex_graph_has_empty_move(&nfa->graph);
    assert(!preorder || !self->nfa_has_empty_move);
    self->subsets.words = words;
    self->kernels.words = words;
    self->closures = colex_closure_finder_make(&self->scratch, &nfa->graph);
    self->accepting = COLEX_SCRATCH(&self->scratch, uint32_t, words);
    self->targets = COLEX_SCRATCH(&self->scratch, colex_state, nfa->alphabet.count);
    self->buffer = COLEX_SCRATCH(&self->scratch, colex_chunk, words);
    COLEX_TRY(colex_scratch_status(&self->scratch));
    colex_bitset_add_marked(self->accepting, nfa, COLEX_ACCEPTING);
    COLEX_TRY(colex_subset_successors_init(context, nfa, preorder, &self->successors));

    const colex_subset start_subset = colex_start_subset(&self->successors);
    colex_state start = 0;
    COLEX_TRY(state_of_closure(self, start_subset, &start));
    assert(start == START_STATE);
    return COLEX_OK;
}

void colex_subset_construction_release(colex_subset_construction *self)
{
    colex_subset_successors_release(&self->successors);
    colex_subset_table_release(&self->subsets);
    colex_subset_table_release(&self->kernels);
    colex_free(self->state_of_kernel.items);
    colex_growing_graph_release(&self->dfa);
    colex_scratch_release(&self->scratch);
}

static uint64_t work_so_far(const colex_subset_construction *self)
{
    return self->successors.work + self->closures.work;
}

colex_status colex_subset_construction_run(colex_subset_construction *self, uint64_t budget)
{
    while (!colex_subset_construction_is_done(self) && work_so_far(self) < budget) {
        COLEX_TRY(expand_next(self));
        COLEX_PROGRESS_TICK(self->context, PROGRESS_STEPS_PER_SUBSET, "determinizing: %zu states",
                            colex_subset_table_count(&self->subsets));
    }
    return COLEX_OK;
}

static colex_status name_states(const colex_subset_construction *self,
                                const colex_strings *nfa_names, colex_automaton *dfa)
{
    COLEX_FREED colex_text name = {0};
    for (colex_state state = 0; state < dfa->graph.states; state++) {
        const colex_subset subset = colex_subset_table_load(&self->subsets, state, self->buffer);
        COLEX_TICK(self->context, subset.count);
        COLEX_TRY(colex_subset_name(self->context, subset, nfa_names, state, &name));
        COLEX_TRY(colex_strings_add(self->context, &dfa->names, colex_text_span(&name)));
    }
    return COLEX_OK;
}

colex_status colex_subset_construction_finish(colex_subset_construction *self,
                                              const colex_strings *names, colex_automaton **dfa)
{
    assert(colex_subset_construction_is_done(self));
    COLEX_OWNED(colex_automaton) *made = NULL;
    COLEX_TRY(colex_growing_graph_finish(self->context, &self->dfa, self->successors.nfa, &made));
    assert(made->start == START_STATE);
    if (names)
        COLEX_TRY(name_states(self, names, made));
    *dfa = COLEX_MOVE(made);
    return COLEX_OK;
}

colex_status colex_construct_subsets(colex_context *context, const colex_automaton *nfa,
                                     const colex_preorder *preorder, colex_automaton **dfa)
{
    COLEX_SCOPED(colex_subset_construction) construction = {0};
    COLEX_TRY(colex_subset_construction_init(context, nfa, preorder, &construction));
    COLEX_TRY(colex_subset_construction_run(&construction, UINT64_MAX));
    return colex_subset_construction_finish(&construction, NULL, dfa);
}
