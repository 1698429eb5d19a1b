/* Wheeler's axioms, as they are for a state that several symbols enter: the start comes first, and
 * the targets never descend as the arcs are taken by symbol and then by source. By induction on
 * their length, the strings of an earlier state are then all less than those of a later one. */
#include "order/one_chain.h"

#include "automaton/reach.h"

static colex_status refuse_order(colex_context *context)
{
    return colex_fail(context, COLEX_INVALID, "the states are not in co-lex order");
}

static colex_status check_axioms(colex_context *context, const colex_automaton *dfa,
                                 const colex_state *sorted, const uint32_t *positions)
{
    /* By symbol, its first and its last target's position plus 1; 0 before it has any. */
    COLEX_FREED colex_interval *const targets =
        COLEX_NEW(context, colex_interval, dfa->alphabet.count);
    if (!targets)
        return COLEX_NO_MEMORY;
    bool ordered = sorted[0] == dfa->start;
    for (colex_state at = 0; at < dfa->graph.states; at++) {
        colex_prefetch_targets(&dfa->graph, sorted + at, dfa->graph.states - at, positions);
        COLEX_TICK(context, colex_state_steps(&dfa->graph, sorted[at]));
        COLEX_EACH_ARC (arc, &dfa->graph, sorted[at]) {
            colex_interval *const span = &targets[arc->symbol];
            const uint32_t target = positions[arc->target] + 1;
            ordered &= span->sup <= target;
            *span = (colex_interval){span->inf ? span->inf : target, target};
        }
    }
    for (colex_symbol symbol = 0, last = 0; symbol < dfa->alphabet.count; symbol++) {
        const colex_interval span = targets[symbol];
        const bool repeats = colex_symbol_size(&dfa->alphabet, symbol) > 1;
        ordered &= !span.inf || (last <= span.inf && (!repeats || span.inf == span.sup));
        last = COLEX_MAX(last, span.sup);
    }
    return ordered ? COLEX_OK : refuse_order(context);
}

static colex_status check_reach(colex_context *context, const colex_automaton *dfa)
{
    COLEX_FREED uint8_t *const seen = COLEX_NEW(context, uint8_t, dfa->graph.states);
    if (!seen)
        return COLEX_NO_MEMORY;
    seen[dfa->start] = COLEX_SEEN;
    COLEX_TRY(colex_graph_reach(context, &dfa->graph, seen, NULL));
    return memchr(seen, COLEX_UNSEEN, dfa->graph.states) ? refuse_order(context) : COLEX_OK;
}

colex_status colex_intervals_of_chain(colex_context *context, const colex_automaton *dfa,
                                      const colex_state *sorted, colex_intervals **intervals)
{
    COLEX_OWNED(colex_intervals) *made = NULL;
    COLEX_TRY(colex_intervals_allocate(context, dfa->graph.states, &made));
    uint32_t *const positions = made->chain; /* until they have been checked */
    for (colex_state at = 0; at < made->states; at++)
        positions[sorted[at]] = at;
    COLEX_TRY(check_axioms(context, dfa, sorted, positions));
    COLEX_TRY(check_reach(context, dfa));
    for (colex_state state = 0; state < made->states; state++) {
        made->of[state] = (colex_interval){positions[state], positions[state]};
        made->chain[state] = 0;
    }
    made->ranks = made->states;
    made->width = 1;
    *intervals = COLEX_MOVE(made);
    return COLEX_OK;
}
