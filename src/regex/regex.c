/* A pattern is determinized and minimized over its classes of characters, which are few, and only
 * then given the characters themselves. */
#include "regex/regex.h"

#include "base/sort.h"
#include "dfa/minimize.h"
#include "dfa/routes.h"
#include "regex/look_around.h"

typedef struct parsed_pattern {
    const colex_thompson *nfa;
    const colex_minterms *classes;
} parsed_pattern;

static colex_status by_families(colex_lane *lane)
{
    const parsed_pattern *const parsed = lane->route.data;
    return colex_regex_dfa(&lane->context, parsed->nfa, parsed->classes, UINT64_MAX, &lane->dfa);
}

static bool has_families(const colex_thompson *nfa)
{
    for (size_t node = 0; node < nfa->nodes.count; node++)
        if (nfa->nodes.items[node].family[0] != COLEX_NONE)
            return true;
    return false;
}

/* A pattern that is not easy takes the routes of any NFA. Its own construction joins them if it
 * knows something that theirs has yet to find. */
static colex_status minimize_hard(colex_context *context, parsed_pattern parsed,
                                  colex_automaton **minimum)
{
    colex_minimizing options = {0};
    if (has_families(parsed.nfa))
        options.rival = (colex_route){.name = "subsets by repetitions",
                                      .run = by_families,
                                      .data = &parsed,
                                      .share = 4,
                                      .group = COLEX_GROUP_UNSATURATED,
                                      .leading = true};
    COLEX_OWNED(colex_automaton) *nfa = NULL;
    COLEX_TRY(colex_regex_nfa(parsed.nfa, parsed.classes, &nfa));
    return colex_minimize_with(context, nfa, &options, minimum);
}

static colex_status minimize_classes(const colex_thompson *nfa, const colex_minterms *classes,
                                     colex_automaton **minimum)
{
    if (nfa->look_arounds.count)
        return colex_look_around_dfa(nfa, classes, minimum);
    colex_context *const context = nfa->context;
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    const colex_status status = colex_regex_dfa(
        context, nfa, classes, colex_easy_work(context, 2 * nfa->nodes.count), &dfa);
    if (dfa)
        return colex_minimize(context, dfa, minimum);
    if (status != COLEX_OK && status != COLEX_LIMIT)
        return status;
    return minimize_hard(context, (parsed_pattern){nfa, classes}, minimum);
}

typedef struct class_expander {
    const colex_minterms *classes;
    colex_builder *builder;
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
        COLEX_TRY(colex_builder_add_range(self->builder, state, first,
                                          cuts[colex_high(moves[at]) + 1] - 1,
                                          colex_low(moves[at])));
    }
    return colex_tick(self->builder->context, count);
}

/* The states stay breadth first, since classes are in the order of their least characters. */
static colex_status expand_classes(colex_context *context, const colex_minterms *classes,
                                   const colex_automaton *dfa, colex_automaton **expanded)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    class_expander self = {.classes = classes, .builder = &builder};
    self.first_run = COLEX_SCRATCH(&scratch, uint32_t, classes->sides.count);
    self.next_run = COLEX_SCRATCH(&scratch, uint32_t, classes->of_run.count);
    self.moves = COLEX_SCRATCH(&scratch, uint64_t, classes->of_run.count);
    COLEX_TRY(colex_scratch_status(&scratch));
    link_runs(&self);
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_TRY(colex_builder_add_state(&builder, NULL, dfa->marks[state], NULL));
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_TRY(expand_state(&self, dfa, state));
    return colex_builder_finish(&builder, expanded);
}

colex_status colex_thompson_minimize(colex_thompson *nfa, colex_automaton **dfa)
{
    COLEX_SCOPED(colex_minterms) classes = {0};
    COLEX_OWNED(colex_automaton) *minimum = NULL;
    COLEX_TRY(colex_minterms_find(nfa, &classes));
    COLEX_TRY(minimize_classes(nfa, &classes, &minimum));
    return expand_classes(nfa->context, &classes, minimum, dfa);
}
