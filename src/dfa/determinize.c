/* colex_determinize() gives the whole subset automaton of the textbook. Symbols that have the same
 * arcs at every state lead to the same subsets. So the construction runs on a thinned NFA, with one
 * symbol of each such class, and the other symbols are restored at the end. */
#include "dfa/determinize.h"

#include "automaton/symbol_classes.h"
#include "automaton/trim.h"
#include "dfa/routes.h"
#include "dfa/subset_construction.h"

/* Runs the construction, with a warning if it takes long. The subsets are handed over in `subsets`
 * or, if that is NULL, are turned into the states' names. */
static colex_status construct(colex_context *context, const colex_automaton *nfa,
                              const colex_strings *names, colex_subset_table *subsets,
                              colex_automaton **dfa)
{
    COLEX_SCOPED(colex_subset_construction) construction = {0};
    COLEX_TRY(colex_subset_construction_init(context, nfa, NULL, &construction));
    const uint64_t work_before_warning = colex_route_tuning_of(context)->work_before_warning;
    COLEX_TRY(colex_subset_construction_run(&construction, work_before_warning));

    /* Minimizing needs accepting states, and gives no subsets. */
    const bool minimum_might_do = !nfa->unmarked && !subsets;
    if (minimum_might_do && !colex_subset_construction_is_done(&construction))
        colex_notify(context, COLEX_WARNING,
                     "the subset automaton has passed %zu states; if the minimum DFA will do, "
                     "{option minimize} takes an NFA directly, and is often far quicker",
                     colex_subset_table_count(&construction.subsets));
    COLEX_TRY(colex_subset_construction_run(&construction, UINT64_MAX));

    if (!subsets)
        return colex_subset_construction_finish(&construction, names, dfa);
    COLEX_TRY(colex_subset_construction_finish(&construction, NULL, dfa));
    *subsets = COLEX_MOVE(construction.subsets);
    return COLEX_OK;
}

colex_status colex_determinize_with_subsets(colex_context *context, const colex_automaton *nfa,
                                            colex_subset_table *subsets, colex_automaton **dfa)
{
    assert(!subsets || colex_subset_table_count(subsets) == 0);
    const double began = colex_now();
    COLEX_SCOPED(colex_symbol_classes) classes = {0};
    COLEX_OWNED(colex_automaton) *thinned = NULL;
    COLEX_OWNED(colex_automaton) *thinned_dfa = NULL;
    COLEX_TRY(colex_symbol_classes_find(context, &nfa->graph, nfa->alphabet.count, &classes));
    COLEX_TRY(colex_symbols_thin(context, nfa, &classes, false, &thinned));
    if (thinned) {
        COLEX_TRY(construct(context, thinned, &nfa->names, subsets, &thinned_dfa));
        COLEX_TRY(colex_symbols_restore(context, thinned_dfa, &classes, dfa));
    } else {
        COLEX_TRY(construct(context, nfa, &nfa->names, subsets, dfa));
    }
    COLEX_COSTLY_ASSERT(colex_automaton_is_deterministic(*dfa));
    colex_notify(context, COLEX_STAGE, "determinize: %u states to %u, %.3f s", nfa->graph.states,
                 (*dfa)->graph.states, colex_now() - began);
    return COLEX_OK;
}

/* The NFA is trimmed, and the DFA then need not be: a subset of states that can each reach an
 * accepting state can reach one too. */
static colex_status trim_and_determinize(colex_context *context, const colex_automaton *automaton,
                                         bool drop_dead_states, colex_automaton **dfa)
{
    *dfa = NULL;
    COLEX_OWNED(colex_automaton) *trimmed = NULL;
    COLEX_TRY(colex_automaton_trim(context, automaton, drop_dead_states, &trimmed));
    const colex_automaton *const nfa = trimmed ? trimmed : automaton;
    if (!colex_automaton_is_deterministic(nfa))
        return colex_determinize_with_subsets(context, nfa, NULL, dfa);
    if (!trimmed)
        return colex_automaton_copy(context, automaton, dfa);
    *dfa = COLEX_MOVE(trimmed);
    return COLEX_OK;
}

colex_status colex_determinize(colex_context *context, const colex_automaton *automaton,
                               colex_automaton **dfa)
{
    COLEX_PUBLIC_CALL(context);
    /* Where the accepting states are unknown, so are the dead ones. */
    const bool drop_dead_states = !automaton->unmarked;
    return trim_and_determinize(context, automaton, drop_dead_states, dfa);
}

colex_status colex_determinize_untrimmed(colex_context *context, const colex_automaton *automaton,
                                         colex_automaton **dfa)
{
    COLEX_PUBLIC_CALL(context);
    return trim_and_determinize(context, automaton, false, dfa);
}
