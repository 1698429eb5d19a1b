#include "width/witness.h"

enum { MEMBER = 1, ARRIVED_AT = 2 };

void colex_witness_release(colex_witness *witness)
{
    colex_free(witness->word.items);
    colex_free(witness->states.items);
    *witness = (colex_witness){0};
}

colex_status colex_witness_set(colex_context *context, colex_witness *witness,
                               const colex_witness *source)
{
    COLEX_SCOPED(colex_witness) copy = {0};
    COLEX_TRY(colex_numbers_append(context, &copy.word, &source->word));
    COLEX_TRY(colex_numbers_append(context, &copy.states, &source->states));
    colex_witness_release(witness);
    *witness = COLEX_MOVE(copy);
    return COLEX_OK;
}

static colex_status refute(colex_context *context, const colex_automaton *dfa, const char *fault,
                           colex_state state)
{
    return colex_fail(context, COLEX_INVALID, "the witness's state '%.60s' %s",
                      colex_automaton_state_name(dfa, state), fault);
}

static colex_status check_members(colex_context *context, const colex_automaton *dfa,
                                  const colex_numbers *states, uint8_t *flags)
{
    for (size_t i = 0; i < states->count; i++) {
        if (states->items[i] >= dfa->graph.states)
            return colex_fail(context, COLEX_INVALID, "the witness has a state that the DFA lacks");
        if (flags[states->items[i]])
            return refute(context, dfa, "is listed twice", states->items[i]);
        flags[states->items[i]] = MEMBER;
    }
    return COLEX_OK;
}

static colex_status check_walks(colex_context *context, const colex_automaton *dfa,
                                const colex_witness *witness, uint8_t *flags)
{
    for (size_t i = 0; i < witness->states.count; i++) {
        COLEX_TICK(context, witness->word.count);
        const colex_state from = witness->states.items[i];
        const colex_state to =
            colex_graph_walk(&dfa->graph, from, witness->word.items, witness->word.count);
        if (to == COLEX_NONE)
            return refute(context, dfa, "cannot read the word", from);
        if (!flags[to])
            return refute(context, dfa, "leaves the witness on the word", from);
        if (flags[to] & ARRIVED_AT)
            return refute(context, dfa, "is where the word takes two of the states", to);
        flags[to] |= ARRIVED_AT;
    }
    return COLEX_OK;
}

/* Intervals overlap pairwise exactly when the last to open does so before the first closes. */
static colex_status check_overlap(colex_context *context, const colex_automaton *dfa,
                                  const colex_interval *of, const colex_numbers *states)
{
    colex_state opens_last = states->items[0];
    colex_state closes_first = states->items[0];
    for (size_t i = 1; i < states->count; i++) {
        const colex_state state = states->items[i];
        opens_last = of[state].inf > of[opens_last].inf ? state : opens_last;
        closes_first = of[state].sup < of[closes_first].sup ? state : closes_first;
    }
    if (of[opens_last].inf < of[closes_first].sup)
        return COLEX_OK;
    return colex_fail(
        context, COLEX_INVALID, "the witness's states '%.60s' and '%.60s' do not overlap",
        colex_automaton_state_name(dfa, closes_first), colex_automaton_state_name(dfa, opens_last));
}

colex_status colex_witness_check(colex_context *context, const colex_automaton *dfa,
                                 const colex_intervals *intervals, const colex_witness *witness)
{
    assert(intervals->states == dfa->graph.states);
    if (!witness->word.count || !witness->states.count)
        return colex_fail(context, COLEX_INVALID, "the witness has %s",
                          witness->states.count ? "an empty word" : "no states");
    COLEX_FREED uint8_t *const flags = COLEX_NEW(context, uint8_t, dfa->graph.states);
    if (!flags)
        return COLEX_NO_MEMORY;
    COLEX_TRY(check_members(context, dfa, &witness->states, flags));
    COLEX_TRY(check_walks(context, dfa, witness, flags));
    return check_overlap(context, dfa, intervals->of, &witness->states);
}
