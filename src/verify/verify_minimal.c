/* Follows the DFA and its minimum together. The map between them must be total and one to one. */
#include "verify/verify.h"

typedef struct matcher {
    colex_context *context;
    const colex_automaton *dfa;
    const colex_automaton *minimum;
    bool *reached;       /* by state of `dfa` */
    colex_state *models; /* by state of `minimum`: the state that has met it, or COLEX_NONE */
    colex_state *queue;  /* of states of `minimum` */
    colex_state queued;
} matcher;

static const char *name_of(const matcher *self, colex_state state)
{
    return colex_automaton_state_name(self->dfa, state);
}

/* `image` is where `minimum` is when `dfa` is in `state`. */
static colex_status meet(matcher *self, colex_state state, colex_state image)
{
    if (image == COLEX_NONE)
        return colex_fail(self->context, COLEX_INVALID,
                          "the DFA is not trimmed: state '%.60s' leads to no accepting state",
                          name_of(self, state));
    if (self->models[image] == COLEX_NONE) {
        self->models[image] = state;
        self->reached[state] = true;
        self->queue[self->queued++] = image;
    }
    if (self->models[image] == state)
        return COLEX_OK;
    return colex_fail(self->context, COLEX_INVALID,
                      "the DFA is not minimal: states '%.60s' and '%.60s' are equivalent",
                      name_of(self, self->models[image]), name_of(self, state));
}

static colex_status follow_arcs(matcher *self, colex_state image)
{
    COLEX_EACH_ARC (arc, &self->dfa->graph, self->models[image]) {
        COLEX_TICK(self->context, 1);
        const colex_span text = colex_symbol_text(&self->dfa->alphabet, arc->symbol);
        const colex_symbol symbol = colex_alphabet_find(&self->minimum->alphabet, text);
        COLEX_TRY(meet(self, arc->target, colex_graph_step(&self->minimum->graph, image, symbol)));
    }
    return COLEX_OK;
}

colex_status colex_verify_minimal(colex_context *context, const colex_automaton *dfa,
                                  const colex_automaton *minimum)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    matcher self = {.context = context, .dfa = dfa, .minimum = minimum};
    self.reached = COLEX_SCRATCH(&scratch, bool, dfa->graph.states);
    self.models = COLEX_SCRATCH(&scratch, colex_state, minimum->graph.states);
    self.queue = COLEX_SCRATCH(&scratch, colex_state, minimum->graph.states);
    COLEX_TRY(colex_scratch_status(&scratch));
    for (colex_state image = 0; image < self.minimum->graph.states; image++)
        self.models[image] = COLEX_NONE;
    COLEX_TRY(meet(&self, self.dfa->start, self.minimum->start));
    for (colex_state at = 0; at < self.queued; at++)
        COLEX_TRY(follow_arcs(&self, self.queue[at]));
    for (colex_state state = 0; state < self.dfa->graph.states; state++)
        if (!self.reached[state])
            return colex_fail(context, COLEX_INVALID,
                              "the DFA is not trimmed: the start does not reach state '%.60s'",
                              name_of(&self, state));
    return COLEX_OK;
}
