/* Checks that a DFA is minimum, and says which states are at fault if it is not.
 *
 * A breadth-first search runs the DFA and its minimum side by side. That maps each state that the
 * start reaches to its *class*: the state of the minimum with the same language. The DFA is minimum
 * exactly when every state is reached, each has a class, and no two have the same. */
#include "verify/checks.h"

typedef struct class_matcher {
    colex_context *context;
    const colex_automaton *dfa;
    const colex_automaton *minimum;
    bool *reached;       /* by state of `dfa` */
    colex_state *member; /* by class, the one state of `dfa` that was found in it, or COLEX_NONE */
    colex_state *queue;  /* the classes that have a member, in the order in which they got it */
    uint32_t queued;
} class_matcher;

static const char *name_of(const class_matcher *self, colex_state state)
{
    return colex_automaton_state_name(self->dfa, state);
}

/* Records that some string leads the DFA to `state`, and the minimum to `its_class`. That is
 * COLEX_NONE where the minimum, which has no dead state, cannot read the string. */
static colex_status match(class_matcher *self, colex_state state, colex_state its_class)
{
    if (its_class == COLEX_NONE)
        return colex_fail(self->context, COLEX_INVALID,
                          "the DFA is not trimmed: state '%.60s' leads to no accepting state",
                          name_of(self, state));
    const colex_state earlier = self->member[its_class];
    if (earlier == state)
        return COLEX_OK;
    if (earlier != COLEX_NONE)
        return colex_fail(self->context, COLEX_INVALID,
                          "the DFA is not minimal: states '%.60s' and '%.60s' are equivalent",
                          name_of(self, earlier), name_of(self, state));
    assert(!self->reached[state]); /* a state has only one language, and so one class */
    self->reached[state] = true;
    self->member[its_class] = state;
    self->queue[self->queued] = its_class;
    self->queued++;
    return COLEX_OK;
}

/* Follows each arc of a class's member in both DFAs. Symbols are matched by their text, so nothing
 * depends on how the minimum numbers them. */
static colex_status match_successors(class_matcher *self, colex_state from_class)
{
    const colex_state state = self->member[from_class];
    COLEX_EACH_ARC (arc, &self->dfa->graph, state) {
        COLEX_TICK(self->context, 1);
        const colex_span text = colex_symbol_text(&self->dfa->alphabet, arc->symbol);
        const colex_symbol symbol = colex_alphabet_find(&self->minimum->alphabet, text);
        const colex_state to_class = colex_graph_step(&self->minimum->graph, from_class, symbol);
        COLEX_TRY(match(self, arc->target, to_class));
    }
    return COLEX_OK;
}

colex_status colex_verify_minimal(colex_context *context, const colex_automaton *dfa,
                                  const colex_automaton *minimum)
{
    const colex_state classes = minimum->graph.states;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    class_matcher self = {.context = context, .dfa = dfa, .minimum = minimum};
    self.reached = COLEX_SCRATCH(&scratch, bool, dfa->graph.states);
    self.member = COLEX_SCRATCH(&scratch, colex_state, classes);
    self.queue = COLEX_SCRATCH(&scratch, colex_state, classes);
    COLEX_TRY(colex_scratch_status(&scratch));
    for (colex_state each_class = 0; each_class < classes; each_class++)
        self.member[each_class] = COLEX_NONE;

    COLEX_TRY(match(&self, dfa->start, minimum->start));
    for (uint32_t next = 0; next < self.queued; next++)
        COLEX_TRY(match_successors(&self, self.queue[next]));
    for (colex_state state = 0; state < dfa->graph.states; state++)
        if (!self.reached[state])
            return colex_fail(context, COLEX_INVALID,
                              "the DFA is not trimmed: the start does not reach state '%.60s'",
                              name_of(&self, state));
    assert(dfa->graph.states == classes);
    return COLEX_OK;
}
