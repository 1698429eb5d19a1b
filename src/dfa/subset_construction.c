#include "dfa/subset_construction.h"

enum { STEPS_PER_SUBSET = 128 };

/* The DFA's state for the closure of a subset. */
static colex_status state_for(colex_construction *self, colex_subset subset, colex_state *state)
{
    if (!colex_subset_meets(subset, self->closer.movers))
        return colex_subset_table_intern(self->context, &self->subsets, &subset, 1, state);
    uint32_t kernel = 0;
    COLEX_TRY(colex_subset_table_intern(self->context, &self->kernels, &subset, 1, &kernel));
    if (kernel < self->closure_of.count) {
        *state = self->closure_of.items[kernel];
        return COLEX_OK;
    }
    COLEX_TRY(colex_close(&self->closer, &subset));
    COLEX_TRY(colex_subset_table_intern(self->context, &self->subsets, &subset, 1, state));
    return COLEX_PUSH(self->context, self->closure_of, *state);
}

static colex_status find_targets(colex_construction *self)
{
    const colex_stepper *const stepper = &self->stepper;
    if (!self->has_empty_move)
        return colex_subset_table_intern(self->context, &self->subsets, stepper->successors,
                                         stepper->count, self->targets);
    for (uint32_t i = 0; i < stepper->count; i++)
        COLEX_TRY(state_for(self, stepper->successors[i], &self->targets[i]));
    return COLEX_OK;
}

static colex_status expand(colex_construction *self, colex_state state)
{
    const colex_subset subset = colex_subset_table_load(&self->subsets, state, self->room);
    COLEX_TRY(colex_step_subset(&self->stepper, subset));
    COLEX_TRY(find_targets(self));
    COLEX_TRY(colex_check_states(self->context, colex_subset_table_count(&self->subsets)));
    COLEX_TRY(COLEX_RESERVE(self->context, self->dfa.arcs, self->stepper.count));
    for (uint32_t i = 0; i < self->stepper.count; i++)
        self->dfa.arcs.items[self->dfa.arcs.count++] =
            (colex_arc){self->stepper.symbols[i], self->targets[i]};
    uint8_t marks = state ? 0 : COLEX_START;
    if (colex_subset_meets(subset, self->accepting))
        marks |= COLEX_ACCEPTING;
    return colex_growing_graph_end_state(self->context, &self->dfa, marks);
}

colex_status colex_construction_init(colex_context *context, const colex_automaton *nfa,
                                     const colex_preorder *preorder, colex_construction *self)
{
    const uint32_t words = colex_row_words(nfa->graph.states);
    self->context = context;
    self->scratch.context = context;
    self->has_empty_move = colex_graph_has_empty_move(&nfa->graph);
    assert(!preorder || !self->has_empty_move);
    self->subsets.words = words;
    self->kernels.words = words;
    self->closer = colex_closer_make(&self->scratch, &nfa->graph);
    self->accepting = COLEX_SCRATCH(&self->scratch, uint32_t, words);
    self->targets = COLEX_SCRATCH(&self->scratch, colex_state, nfa->alphabet.count);
    self->room = COLEX_SCRATCH(&self->scratch, colex_chunk, words);
    COLEX_TRY(colex_scratch_status(&self->scratch));
    colex_row_add_marked(self->accepting, nfa, COLEX_ACCEPTING);
    COLEX_TRY(colex_stepper_init(context, nfa, preorder, &self->stepper));
    colex_state start = 0;
    return state_for(self, colex_stepper_start(&self->stepper), &start);
}

void colex_construction_release(colex_construction *self)
{
    colex_stepper_release(&self->stepper);
    colex_subset_table_release(&self->subsets);
    colex_subset_table_release(&self->kernels);
    colex_free(self->closure_of.items);
    colex_growing_graph_release(&self->dfa);
    colex_scratch_release(&self->scratch);
}

colex_status colex_construction_run(colex_construction *self, uint64_t budget)
{
    while (!colex_construction_is_done(self) && self->stepper.work + self->closer.work < budget) {
        COLEX_TRY(expand(self, (colex_state)self->dfa.marks.count));
        COLEX_PROGRESS_TICK(self->context, STEPS_PER_SUBSET, "determinizing: %zu states",
                            colex_subset_table_count(&self->subsets));
    }
    return COLEX_OK;
}

colex_status colex_construction_finish(colex_construction *self, const colex_strings *names,
                                       colex_automaton **dfa)
{
    assert(colex_construction_is_done(self));
    COLEX_OWNED(colex_automaton) *made = NULL;
    COLEX_FREED colex_text name = {0};
    COLEX_TRY(colex_growing_graph_finish(self->context, &self->dfa, self->stepper.nfa, &made));
    for (colex_state state = 0; names && state < made->graph.states; state++) {
        const colex_subset subset = colex_subset_table_load(&self->subsets, state, self->room);
        COLEX_TICK(self->context, subset.count);
        COLEX_TRY(colex_subset_name(self->context, subset, names, state, &name));
        COLEX_TRY(colex_strings_add(self->context, &made->names, colex_text_span(&name)));
    }
    *dfa = COLEX_MOVE(made);
    return COLEX_OK;
}

colex_status colex_construct_subsets(colex_context *context, const colex_automaton *nfa,
                                     const colex_preorder *preorder, colex_automaton **dfa)
{
    COLEX_SCOPED(colex_construction) construction = {0};
    COLEX_TRY(colex_construction_init(context, nfa, preorder, &construction));
    COLEX_TRY(colex_construction_run(&construction, UINT64_MAX));
    return colex_construction_finish(&construction, NULL, dfa);
}
