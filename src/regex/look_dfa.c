/* Derives the tables by which a look-around's DFA is run, and its pending assertions are pruned. */
#include "regex/look_dfa.h"

#include "dfa/simulation.h"

/* The inclusions take a bit for each pair of states, which for so many is 50 MB. */
enum { MOST_STATES_TO_COMPARE = 20000 };

/* In a minimum DFA, a state that accepts every text goes to itself on each minterm. An accepting
 * state has read the marker, so none of its loops is on that. */
static bool accepts_all(const colex_automaton *dfa, colex_state state, uint32_t minterm_count)
{
    uint32_t loops = 0;
    COLEX_EACH_ARC (arc, &dfa->graph, state)
        if (arc->target == state)
            loops++;
    return loops == minterm_count && colex_accepts(dfa, state);
}

colex_status colex_look_dfa_init(colex_context *context, const colex_minterms *minterms,
                                 colex_automaton *dfa, colex_look_dfa *look)
{
    const size_t inputs = (size_t)colex_marker(minterms) + 1;
    look->dfa = dfa;
    look->symbol_of = COLEX_NEW(context, colex_symbol, inputs);
    look->accepts_all = COLEX_NEW(context, bool, dfa->graph.states);
    if (!look->symbol_of || !look->accepts_all)
        return COLEX_NO_MEMORY;

    memset(look->symbol_of, 0xFF, inputs * sizeof *look->symbol_of);
    for (colex_symbol symbol = 0; symbol < dfa->alphabet.count; symbol++) {
        const colex_range range = dfa->alphabet.ranges[symbol];
        assert(range.first == range.last && range.first < inputs);
        look->symbol_of[range.first] = symbol;
    }
    for (colex_state state = 0; state < dfa->graph.states; state++) {
        COLEX_TICK(context, colex_state_steps(&dfa->graph, state));
        look->accepts_all[state] = accepts_all(dfa, state, colex_minterm_count(minterms));
    }
    return COLEX_OK;
}

void colex_look_dfa_release(colex_look_dfa *look)
{
    colex_automaton_free(look->dfa);
    colex_free(look->symbol_of);
    colex_free(look->accepts_all);
    colex_preorder_release(&look->inclusions);
}

/* In a trimmed DFA, one state simulates another exactly if its language includes the other's. */
colex_status colex_look_dfa_seek_inclusions(colex_context *context, colex_look_dfa *look)
{
    if (look->has_sought_inclusions || look->dfa->graph.states > MOST_STATES_TO_COMPARE)
        return COLEX_OK;
    look->has_sought_inclusions = true;
    return colex_simulation_find(context, look->dfa, &look->inclusions);
}
