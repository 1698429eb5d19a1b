/* The textbook subset automaton, built on one symbol of each class. */
#include "dfa/determinize.h"

#include "automaton/symbol_classes.h"
#include "automaton/trim.h"
#include "dfa/routes.h"
#include "dfa/subset_construction.h"

/* The states are named after their subsets, unless those are `kept`. */
static colex_status construct_thinned(colex_context *context, const colex_automaton *nfa,
                                      const colex_strings *names, colex_subset_table *kept,
                                      colex_automaton **dfa)
{
    COLEX_SCOPED(colex_construction) construction = {0};
    COLEX_TRY(colex_construction_init(context, nfa, NULL, &construction));
    COLEX_TRY(colex_construction_run(&construction, colex_route_tuning_of(context)->long_work));
    if (!colex_construction_is_done(&construction) && !nfa->unmarked && !kept)
        colex_notify(context, COLEX_WARNING,
                     "the subset automaton has passed %zu states; if the minimum DFA will do, "
                     "colex_minimize() takes an NFA directly, and is often far quicker",
                     colex_subset_table_count(&construction.subsets));
    COLEX_TRY(colex_construction_run(&construction, UINT64_MAX));
    COLEX_TRY(colex_construction_finish(&construction, kept ? NULL : names, dfa));
    if (kept)
        *kept = COLEX_MOVE(construction.subsets);
    return COLEX_OK;
}

colex_status colex_determinize_keeping(colex_context *context, const colex_automaton *nfa,
                                       colex_subset_table *subsets, colex_automaton **dfa)
{
    const double began = colex_now();
    COLEX_SCOPED(colex_symbol_classes) classes = {0};
    COLEX_OWNED(colex_automaton) *thinned = NULL;
    COLEX_OWNED(colex_automaton) *made = NULL;
    COLEX_TRY(colex_symbol_classes_find(context, &nfa->graph, nfa->alphabet.count, &classes));
    COLEX_TRY(colex_symbols_thin(context, nfa, &classes, false, &thinned));
    COLEX_TRY(construct_thinned(context, thinned ? thinned : nfa, &nfa->names, subsets, &made));
    if (thinned)
        COLEX_TRY(colex_symbols_restore(context, made, &classes, dfa));
    else
        *dfa = COLEX_MOVE(made);
    colex_notify(context, COLEX_STAGE, "determinize: %u states to %u, %.3f s", nfa->graph.states,
                 (*dfa)->graph.states, colex_now() - began);
    return COLEX_OK;
}

/* Trimming comes first: every subset of states that can accept can accept too. */
static colex_status determinize(colex_context *context, const colex_automaton *automaton,
                                bool dead_too, colex_automaton **dfa)
{
    *dfa = NULL;
    COLEX_OWNED(colex_automaton) *trimmed = NULL;
    COLEX_TRY(colex_automaton_trim(context, automaton, dead_too, &trimmed));
    const colex_automaton *const nfa = trimmed ? trimmed : automaton;
    if (!colex_automaton_is_deterministic(nfa))
        return colex_determinize_keeping(context, nfa, NULL, dfa);
    *dfa = COLEX_MOVE(trimmed);
    return *dfa ? COLEX_OK : colex_automaton_copy(context, automaton, dfa);
}

colex_status colex_determinize(colex_context *context, const colex_automaton *automaton,
                               colex_automaton **dfa)
{
    return determinize(context, automaton, !automaton->unmarked, dfa);
}

colex_status colex_determinize_untrimmed(colex_context *context, const colex_automaton *automaton,
                                         colex_automaton **dfa)
{
    return determinize(context, automaton, false, dfa);
}
