/* From any automaton to its minimum DFA: trim, keep one symbol of each class, race to a DFA, merge
 * its equivalent states, and restore the symbols. */
#include "dfa/minimize.h"

#include "automaton/symbol_classes.h"
#include "automaton/trim.h"
#include "dfa/quotient.h"
#include "dfa/routes.h"

static colex_status quotient_with_grace(colex_context *context, const colex_automaton *dfa,
                                        bool trimmed, double grace, colex_automaton **minimum)
{
    COLEX_OWNED(colex_automaton) *made = NULL;
    colex_allow_grace(context, grace);
    COLEX_TRY(colex_quotient(context, dfa, trimmed, &made));
    if (!colex_has_names(made))
        COLEX_TRY(colex_automaton_number_states(context, made));
    *minimum = COLEX_MOVE(made);
    return COLEX_OK;
}

static colex_status minimize_nfa(colex_context *context, const colex_automaton *nfa,
                                 const colex_minimizing *options, colex_automaton **minimum)
{
    const double began = colex_now();
    COLEX_SCOPED(colex_symbol_classes) classes = {0};
    COLEX_OWNED(colex_automaton) *thinned = NULL;
    COLEX_TRY(colex_symbol_classes_find(context, &nfa->graph, nfa->alphabet.count, &classes));
    COLEX_TRY(colex_symbols_thin(context, nfa, &classes, false, &thinned));
    COLEX_SCOPED(colex_routes) routes = {thinned ? thinned : nfa, &nfa->names,
                                         .rival = options->rival};
    COLEX_TRY(colex_routes_race(context, &routes));
    colex_lane *const winner = routes.race.winner;
    if (!winner->dfa)
        return COLEX_OK;
    colex_notify(context, COLEX_STAGE, "determinize: %u states to %u, %.3f s", nfa->graph.states,
                 winner->dfa->graph.states, colex_now() - began);
    const bool by_rival = winner->route.run == options->rival.run;
    if (by_rival || !thinned)
        return quotient_with_grace(context, winner->dfa, !by_rival, options->grace, minimum);
    COLEX_OWNED(colex_automaton) *thin_minimum = NULL;
    COLEX_TRY(quotient_with_grace(context, winner->dfa, true, options->grace, &thin_minimum));
    colex_automaton_free(COLEX_MOVE(winner->dfa));
    return colex_symbols_restore(context, thin_minimum, &classes, minimum);
}

static colex_status minimize_any(colex_context *context, const colex_automaton *automaton,
                                 const colex_minimizing *options, colex_automaton **minimum)
{
    if (colex_automaton_is_deterministic(automaton))
        return quotient_with_grace(context, automaton, false, options->grace, minimum);
    COLEX_OWNED(colex_automaton) *trimmed = NULL;
    COLEX_TRY(colex_automaton_trim(context, automaton, true, &trimmed));
    if (trimmed && colex_automaton_is_deterministic(trimmed))
        return quotient_with_grace(context, trimmed, true, options->grace, minimum);
    return minimize_nfa(context, trimmed ? trimmed : automaton, options, minimum);
}

colex_status colex_minimize_with(colex_context *context, const colex_automaton *automaton,
                                 const colex_minimizing *options, colex_automaton **minimum)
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
    return colex_minimize_with(context, automaton, &(colex_minimizing){0}, dfa);
}
