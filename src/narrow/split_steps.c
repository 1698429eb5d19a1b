/* The three steps to a narrow DFA, in their order: split the states, join copies, and check. */
#include "narrow/split.h"

#include <inttypes.h>

colex_status colex_split_narrow(colex_context *context, const colex_automaton *original,
                                const colex_intervals *intervals, uint32_t width,
                                colex_split *split)
{
    const double began = colex_now();
    COLEX_TRY(colex_split_states(context, original, intervals, width, split));
    const colex_state copies_before_joining = split->dfa->graph.states;
    const uint32_t joined_width = split->narrowest ? split->intervals->width : width;
    COLEX_TRY(colex_split_join(context, original, joined_width, split));
    COLEX_TRY(colex_split_check(context, original, width, split));
    assert(split->needed <= split->dfa->graph.states);
    colex_notify(context, COLEX_STAGE,
                 "narrow: width %u, %u states split into %u and joined into %u, %" PRIu64
                 " rounds, %.3f s",
                 split->intervals->width, original->graph.states, copies_before_joining,
                 split->dfa->graph.states, split->rounds, colex_now() - began);
    return COLEX_OK;
}
