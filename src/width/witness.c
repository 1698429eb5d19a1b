/* Checks a witness straight from its definition. It may come from any file, so nothing about it is
 * taken for granted. */
#include "width/witness.h"

/* What is known of a state of the DFA while a witness is checked. */
enum {
    NO_MEMBER = 0,
    MEMBER,
    REACHED_MEMBER /* the word has taken some member to it */
};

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

static colex_status blame_state(colex_context *context, const colex_automaton *dfa,
                                colex_state state, const char *fault)
{
    return colex_fail(context, COLEX_INVALID, "the witness's state '%.60s' %s",
                      colex_automaton_state_name(dfa, state), fault);
}

/* Checks that the members exist and are distinct, and marks them in `roles`, by state. */
static colex_status check_members(colex_context *context, const colex_automaton *dfa,
                                  const colex_numbers *members, uint8_t *roles)
{
    for (size_t i = 0; i < members->count; i++) {
        const colex_state state = members->items[i];
        if (state >= dfa->graph.states)
            return colex_fail(context, COLEX_INVALID, "the witness has a state that the DFA lacks");
        if (roles[state] != NO_MEMBER)
            return blame_state(context, dfa, state, "is listed twice");
        roles[state] = MEMBER;
    }
    return COLEX_OK;
}

/* The word permutes the members if it takes each to a member, and no two to the same one. */
static colex_status check_permutation(colex_context *context, const colex_automaton *dfa,
                                      const colex_witness *witness, uint8_t *roles)
{
    const colex_numbers *const word = &witness->word;
    for (size_t i = 0; i < witness->states.count; i++) {
        COLEX_TICK(context, word->count);
        const colex_state from = witness->states.items[i];
        const colex_state to = colex_graph_walk(&dfa->graph, from, word->items, word->count);
        if (to == COLEX_NONE)
            return blame_state(context, dfa, from, "cannot read the word");
        if (roles[to] == NO_MEMBER)
            return blame_state(context, dfa, from, "leaves the witness on the word");
        if (roles[to] == REACHED_MEMBER)
            return blame_state(context, dfa, to, "is where the word takes two of the states");
        roles[to] = REACHED_MEMBER;
    }
    return COLEX_OK;
}

/* Intervals overlap pairwise exactly when the last to open does so before the first closes. */
static colex_status check_overlap(colex_context *context, const colex_automaton *dfa,
                                  const colex_interval *of, const colex_numbers *members)
{
    assert(members->count > 0);
    colex_state opens_last = members->items[0];
    colex_state closes_first = members->items[0];
    for (size_t i = 1; i < members->count; i++) {
        const colex_state state = members->items[i];
        if (of[state].inf > of[opens_last].inf)
            opens_last = state;
        if (of[state].sup < of[closes_first].sup)
            closes_first = state;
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
    if (witness->word.count == 0 || witness->states.count == 0)
        return colex_fail(context, COLEX_INVALID, "the witness has %s",
                          witness->states.count ? "an empty word" : "no states");
    COLEX_FREED uint8_t *const roles = COLEX_NEW(context, uint8_t, dfa->graph.states);
    if (!roles)
        return COLEX_NO_MEMORY;
    COLEX_TRY(check_members(context, dfa, &witness->states, roles));
    COLEX_TRY(check_permutation(context, dfa, witness, roles));
    return check_overlap(context, dfa, intervals->of, &witness->states);
}
