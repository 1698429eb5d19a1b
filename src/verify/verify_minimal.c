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

static const char *name_of(const matcher *match, colex_state state)
{
    return colex_automaton_state_name(match->dfa, state);
}

/* `image` is where `minimum` is when `dfa` is in `state`. */
static colex_status meet(matcher *match, colex_state state, colex_state image)
{
    if (image == COLEX_NONE)
        return colex_fail(match->context, COLEX_INVALID,
                          "the DFA is not trimmed: state '%.60s' leads to no accepting state",
                          name_of(match, state));
    if (match->models[image] == COLEX_NONE) {
        match->models[image] = state;
        match->reached[state] = true;
        match->queue[match->queued++] = image;
    }
    if (match->models[image] == state)
        return COLEX_OK;
    return colex_fail(match->context, COLEX_INVALID,
                      "the DFA is not minimal: states '%.60s' and '%.60s' are equivalent",
                      name_of(match, match->models[image]), name_of(match, state));
}

static colex_status follow_arcs(matcher *match, colex_state image)
{
    COLEX_EACH_ARC (arc, &match->dfa->graph, match->models[image]) {
        COLEX_TICK(match->context, 1);
        const colex_span text = colex_symbol_text(&match->dfa->alphabet, arc->symbol);
        const colex_symbol symbol = colex_alphabet_find(&match->minimum->alphabet, text);
        COLEX_TRY(
            meet(match, arc->target, colex_graph_step(&match->minimum->graph, image, symbol)));
    }
    return COLEX_OK;
}

static colex_status match_states(matcher *match)
{
    for (colex_state image = 0; image < match->minimum->graph.states; image++)
        match->models[image] = COLEX_NONE;
    COLEX_TRY(meet(match, match->dfa->start, match->minimum->start));
    for (colex_state at = 0; at < match->queued; at++)
        COLEX_TRY(follow_arcs(match, match->queue[at]));
    for (colex_state state = 0; state < match->dfa->graph.states; state++)
        if (!match->reached[state])
            return colex_fail(match->context, COLEX_INVALID,
                              "the DFA is not trimmed: the start does not reach state '%.60s'",
                              name_of(match, state));
    return COLEX_OK;
}

colex_status colex_verify_minimal(colex_context *context, const colex_automaton *dfa,
                                  const colex_automaton *minimum)
{
    colex_scratch scratch = {.context = context};
    matcher match = {.context = context, .dfa = dfa, .minimum = minimum};
    match.reached = COLEX_SCRATCH(&scratch, bool, dfa->graph.states);
    match.models = COLEX_SCRATCH(&scratch, colex_state, minimum->graph.states);
    match.queue = COLEX_SCRATCH(&scratch, colex_state, minimum->graph.states);
    const colex_status status = scratch.failed ? COLEX_NO_MEMORY : match_states(&match);
    colex_scratch_release(&scratch);
    return status;
}
