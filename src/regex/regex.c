/* Chooses the way from a Thompson NFA to its minimum DFA. Every way works over the minterms, which
 * are few, and only the result is given the characters themselves. */
#include "regex/regex.h"

#include "dfa/minimize.h"
#include "dfa/routes.h"
#include "regex/expand_minterms.h"
#include "regex/look_around.h"
#include "regex/regex_subsets.h"

typedef struct parsed_pattern {
    const colex_thompson *nfa;
    const colex_minterms *minterms;
} parsed_pattern;

/* The pattern's own subset construction, as a route in the race to a DFA. */
static colex_status run_own_subsets(colex_route_thread *thread)
{
    const parsed_pattern *const pattern = thread->route.data;
    return colex_regex_determinize(&thread->context, pattern->nfa, pattern->minterms, UINT64_MAX,
                                   &thread->dfa);
}

static bool has_simulating_copies(const colex_thompson *nfa)
{
    for (size_t node = 0; node < nfa->nodes.count; node++)
        if (nfa->nodes.items[node].first_copy[COLEX_INNERMOST_REPEAT] != COLEX_NONE)
            return true;
    return false;
}

/* Sends the pattern, as a plain NFA, through the race of the routes that any NFA takes. Its own
 * subset construction joins them only if it has an advantage, which is that it knows which copies
 * simulate which. */
static colex_status minimize_by_race(colex_context *context, parsed_pattern pattern,
                                     colex_automaton **minimum)
{
    enum { SHARE_OF_TIME = 4 }; /* twice that of the ordinary subset construction */
    colex_minimize_options options = {0};
    if (has_simulating_copies(pattern.nfa))
        options.extra_route = (colex_route){.name = "subsets by repetitions",
                                            .run = run_own_subsets,
                                            .data = &pattern,
                                            .share = SHARE_OF_TIME,
                                            .group = COLEX_GROUP_UNSATURATED,
                                            .leading = true};
    COLEX_OWNED(colex_automaton) *plain = NULL;
    COLEX_TRY(colex_regex_plain_nfa(pattern.nfa, pattern.minterms, &plain));
    return colex_minimize_with(context, plain, &options, minimum);
}

static colex_status minimize_over_minterms(const colex_thompson *nfa,
                                           const colex_minterms *minterms,
                                           colex_automaton **minimum)
{
    if (nfa->look_arounds.count > 0)
        return colex_look_around_minimize(nfa, minterms, minimum);

    colex_context *const context = nfa->context;
    const size_t most_moves = 2 * nfa->nodes.count;
    const uint64_t budget = colex_easy_work(context, most_moves);
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    const colex_status status = colex_regex_determinize(context, nfa, minterms, budget, &dfa);
    if (dfa)
        return colex_minimize(context, dfa, minimum);
    /* The subsets have passed the budget or a limit, which another route may well keep to. */
    if (status == COLEX_OK || status == COLEX_LIMIT)
        return minimize_by_race(context, (parsed_pattern){nfa, minterms}, minimum);
    return status;
}

colex_status colex_thompson_minimize(colex_thompson *nfa, colex_automaton **dfa)
{
    COLEX_SCOPED(colex_minterms) minterms = {0};
    COLEX_OWNED(colex_automaton) *minimum = NULL;
    COLEX_TRY(colex_minterms_find(nfa, &minterms));
    COLEX_TRY(minimize_over_minterms(nfa, &minterms, &minimum));
    return colex_expand_minterms(nfa->context, &minterms, minimum, dfa);
}
