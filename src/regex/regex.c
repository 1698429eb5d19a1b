/* A pattern is determinized and minimized over its classes of characters, which are few, and only
 * then given the characters themselves. */
#include "regex/regex_subsets.h"

#include "base/sort.h"

#include <string.h>

static colex_status minimize_classes(const colex_thompson *nfa, const colex_minterms *classes,
                                     colex_automaton **minimum)
{
    colex_builder builder = {.context = nfa->context};
    colex_automaton *dfa = NULL;
    colex_status status = colex_regex_determinize(nfa, classes, &builder);
    if (status == COLEX_OK)
        status = colex_builder_finish(&builder, &dfa);
    colex_builder_release(&builder);
    if (status == COLEX_OK)
        status = colex_minimize(nfa->context, dfa, minimum);
    colex_automaton_free(dfa);
    return status;
}

typedef struct class_expander {
    const colex_minterms *classes;
    colex_builder builder;
    uint32_t *first_run; /* by class */
    uint32_t *next_run;  /* by run: the next one of its class, or COLEX_NONE */
    uint64_t *moves;     /* of one state: a run above its target */
} class_expander;

static void link_runs(class_expander *self)
{
    const colex_numbers *const of_run = &self->classes->of_run;
    memset(self->first_run, 0xFF, self->classes->sides.count * sizeof *self->first_run);
    for (uint32_t run = (uint32_t)of_run->count; run-- > 0;) {
        self->next_run[run] = self->first_run[of_run->items[run]];
        self->first_run[of_run->items[run]] = run;
    }
}

/* Neighbouring runs with one target become one range, so the alphabet has no needless cut. */
static colex_status expand_state(class_expander *self, const colex_automaton *dfa,
                                 colex_state state)
{
    const uint32_t *const cuts = self->classes->cuts.items;
    uint64_t *const moves = self->moves;
    size_t count = 0;
    COLEX_EACH_ARC (arc, &dfa->graph, state)
        for (uint32_t run = self->first_run[dfa->alphabet.runs[arc->symbol].first];
             run != COLEX_NONE; run = self->next_run[run])
            moves[count++] = colex_pack(run, arc->target);
    colex_sort64(moves, count);
    for (size_t at = 0; at < count; at++) {
        const colex_char first = cuts[colex_high(moves[at])];
        while (at + 1 < count && moves[at + 1] == moves[at] + colex_pack(1, 0))
            at++;
        COLEX_TRY(colex_builder_add_range(&self->builder, state, first,
                                          cuts[colex_high(moves[at]) + 1] - 1,
                                          colex_low(moves[at])));
    }
    return colex_tick(self->builder.context, count);
}

static colex_status expand_states(class_expander *self, const colex_automaton *dfa,
                                  colex_automaton **expanded)
{
    link_runs(self);
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_TRY(colex_builder_add_state(&self->builder, NULL, dfa->marks[state], NULL));
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_TRY(expand_state(self, dfa, state));
    return colex_builder_finish(&self->builder, expanded);
}

/* The states stay breadth first, since classes are in the order of their least characters. */
static colex_status expand_classes(colex_context *context, const colex_minterms *classes,
                                   const colex_automaton *dfa, colex_automaton **expanded)
{
    colex_scratch scratch = {.context = context};
    class_expander self = {.classes = classes, .builder.context = context};
    self.first_run = COLEX_SCRATCH(&scratch, uint32_t, classes->sides.count);
    self.next_run = COLEX_SCRATCH(&scratch, uint32_t, classes->of_run.count);
    self.moves = COLEX_SCRATCH(&scratch, uint64_t, classes->of_run.count);
    const colex_status status =
        scratch.failed ? COLEX_NO_MEMORY : expand_states(&self, dfa, expanded);
    colex_builder_release(&self.builder);
    colex_scratch_release(&scratch);
    return status;
}

colex_status colex_regex(colex_context *context, const char *pattern, const char *alphabet,
                         colex_automaton **dfa)
{
    *dfa = NULL;
    if (!pattern)
        return colex_fail(context, COLEX_INVALID, "the pattern is NULL");
    colex_thompson nfa = {.context = context};
    colex_minterms classes = {0};
    colex_automaton *minimum = NULL;
    colex_status status = colex_regex_parse(pattern, alphabet, &nfa);
    if (status == COLEX_OK)
        status = colex_minterms_find(&nfa, &classes);
    if (status == COLEX_OK)
        status = minimize_classes(&nfa, &classes, &minimum);
    colex_thompson_release(&nfa);
    if (status == COLEX_OK)
        status = expand_classes(context, &classes, minimum, dfa);
    colex_automaton_free(minimum);
    colex_minterms_release(&classes);
    return status;
}
