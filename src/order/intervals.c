#include "order/intervals.h"

#include "automaton/trim.h"

static colex_status compute(colex_context *context, const colex_automaton *dfa,
                            colex_intervals *intervals)
{
    const double began = colex_now();
    intervals->states = dfa->graph.states;
    intervals->of = COLEX_NEW(context, colex_interval, intervals->states);
    intervals->chain = COLEX_NEW(context, uint32_t, intervals->states);
    if (!intervals->of || !intervals->chain)
        return COLEX_NO_MEMORY;
    COLEX_TRY(colex_rank_states(context, dfa, intervals));
    COLEX_TRY(colex_assign_chains(context, intervals));
    colex_notify(context, COLEX_STAGE, "intervals: %u strings, automaton width %u, %.3f s",
                 intervals->ranks, intervals->width, colex_now() - began);
    return COLEX_OK;
}

/* Proves quickly, for a breadth-first numbering among others, that state 0 reaches all. */
static bool numbered_as_reached(const colex_automaton *dfa)
{
    colex_state reached = 1;
    for (colex_state state = 0; state < reached; state++)
        COLEX_EACH_ARC (arc, &dfa->graph, state)
            reached += arc->target == reached;
    return dfa->start == 0 && reached == dfa->graph.states;
}

static colex_status require_dfa(colex_context *context, const colex_automaton *dfa)
{
    colex_automaton *trimmed = NULL;
    if (!numbered_as_reached(dfa))
        COLEX_TRY(colex_automaton_trim(context, dfa, false, &trimmed));
    const bool reachable = !trimmed;
    colex_automaton_free(trimmed);
    if (reachable && colex_automaton_is_deterministic(dfa))
        return COLEX_OK;
    return colex_fail(context, COLEX_INVALID, "the automaton %s; determinize it first",
                      reachable ? "is not deterministic" : "has states that no string reaches");
}

colex_status colex_intervals_new(colex_context *context, const colex_automaton *dfa,
                                 colex_intervals **intervals)
{
    *intervals = NULL;
    COLEX_TRY(require_dfa(context, dfa));
    colex_intervals *const made = COLEX_NEW(context, colex_intervals, 1);
    const colex_status status = made ? compute(context, dfa, made) : COLEX_NO_MEMORY;
    if (status == COLEX_OK)
        *intervals = made;
    else
        colex_intervals_free(made);
    return status;
}

void colex_intervals_free(colex_intervals *intervals)
{
    if (!intervals)
        return;
    colex_free(intervals->of);
    colex_free(intervals->chain);
    colex_free(intervals);
}

size_t colex_intervals_width(const colex_intervals *intervals)
{
    return intervals->width;
}

size_t colex_intervals_inf_rank(const colex_intervals *intervals, colex_state state)
{
    return state < intervals->states ? intervals->of[state].inf + 1 : 0;
}

size_t colex_intervals_sup_rank(const colex_intervals *intervals, colex_state state)
{
    return state < intervals->states ? intervals->of[state].sup + 1 : 0;
}

size_t colex_intervals_chain(const colex_intervals *intervals, colex_state state)
{
    return state < intervals->states ? intervals->chain[state] + 1 : 0;
}
