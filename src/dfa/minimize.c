/* From any automaton to its minimum DFA. An NFA is trimmed, and thinned to one symbol of each class
 * of symbols that have the same arcs. The routes of routes.h then race to some DFA of it. That
 * DFA's equivalent states are merged, and the other symbols are restored. */
#include "dfa/minimize.h"

#include "automaton/symbol_classes.h"
#include "automaton/trim.h"
#include "dfa/quotient.h"
#include "dfa/routes.h"

/* The minimum of a DFA, with numbers for names if it had none. This begins the grace period, which
 * colex_minimize_with() ends. */
static colex_status minimize_dfa(colex_context *context, const colex_automaton *dfa,
                                 bool is_trimmed, double grace, colex_automaton **minimum)
{
    COLEX_OWNED(colex_automaton) *made = NULL;
    colex_allow_grace(context, grace);
    COLEX_TRY(colex_quotient(context, dfa, is_trimmed, &made));
    if (!colex_has_names(made))
        COLEX_TRY(colex_automaton_number_states(context, made));
    *minimum = COLEX_MOVE(made);
    return COLEX_OK;
}

static colex_status minimize_trimmed_nfa(colex_context *context, const colex_automaton *nfa,
                                         const colex_minimize_options *options,
                                         colex_automaton **minimum)
{
    const double began = colex_now();
    COLEX_SCOPED(colex_symbol_classes) classes = {0};
    COLEX_OWNED(colex_automaton) *thinned = NULL;
    COLEX_TRY(colex_symbol_classes_find(context, &nfa->graph, nfa->alphabet.count, &classes));
    COLEX_TRY(colex_symbols_thin(context, nfa, &classes, false, &thinned));
    COLEX_SCOPED(colex_portfolio) portfolio = {.nfa = thinned ? thinned : nfa};
    portfolio.names = &nfa->names;
    portfolio.extra_route = options->extra_route;
    COLEX_TRY(colex_portfolio_race(context, &portfolio));

    colex_route_thread *const winner = portfolio.race.winner;
    const bool extra_route_won = winner->route.run == options->extra_route.run;
    if (!winner->dfa) {
        assert(extra_route_won);
        return COLEX_OK;
    }
    colex_notify(context, COLEX_STAGE, "determinize: %u states to %u, %.3f s", nfa->graph.states,
                 winner->dfa->graph.states, colex_now() - began);

    /* The extra route does not work on the thinned NFA, and so has all of its symbols. */
    const bool is_trimmed = !extra_route_won;
    if (extra_route_won || !thinned)
        return minimize_dfa(context, winner->dfa, is_trimmed, options->grace, minimum);
    COLEX_OWNED(colex_automaton) *thinned_minimum = NULL;
    COLEX_TRY(minimize_dfa(context, winner->dfa, is_trimmed, options->grace, &thinned_minimum));
    colex_automaton_free(winner->dfa); /* before restoring, which needs the memory */
    winner->dfa = NULL;
    return colex_symbols_restore(context, thinned_minimum, &classes, minimum);
}

static colex_status minimize_any(colex_context *context, const colex_automaton *automaton,
                                 const colex_minimize_options *options, colex_automaton **minimum)
{
    if (colex_automaton_is_deterministic(automaton))
        return minimize_dfa(context, automaton, false, options->grace, minimum);
    COLEX_OWNED(colex_automaton) *trimmed = NULL;
    COLEX_TRY(colex_automaton_trim(context, automaton, true, &trimmed));
    if (!trimmed)
        return minimize_trimmed_nfa(context, automaton, options, minimum);
    if (colex_automaton_is_deterministic(trimmed))
        return minimize_dfa(context, trimmed, true, options->grace, minimum);
    return minimize_trimmed_nfa(context, trimmed, options, minimum);
}

colex_status colex_minimize_with(colex_context *context, const colex_automaton *automaton,
                                 const colex_minimize_options *options, colex_automaton **minimum)
{
    *minimum = NULL;
    COLEX_TRY(colex_automaton_require_marks(context, automaton));
    const colex_status status = minimize_any(context, automaton, options, minimum);
    colex_allow_grace(context, 0);
    return status;
}

colex_status colex_minimize(colex_context *context, const colex_automaton *automaton,
                            colex_automaton **dfa)
{
    COLEX_PUBLIC_CALL(context);
    const colex_minimize_options defaults = {0};
    return colex_minimize_with(context, automaton, &defaults, dfa);
}
