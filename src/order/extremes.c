#include "order/extremes.h"

enum { UNDECIDED, INFIMUM, SUPREMUM };

static int compare(colex_extreme a, colex_extreme b)
{
    if (a.symbol != b.symbol)
        return a.symbol < b.symbol ? -1 : 1;
    return (a.rest > b.rest) - (a.rest < b.rest);
}

/* Keeps the least candidate for an infimum and the greatest for a supremum. A rank that is both
 * gets the same string either way, so only the side that came first is followed. */
static void offer(colex_extreme *best, uint8_t *side_of, colex_extreme candidate, uint8_t side)
{
    const int wanted = side == INFIMUM ? -1 : 1;
    if (*side_of == UNDECIDED || (*side_of == side && compare(candidate, *best) == wanted)) {
        *best = candidate;
        *side_of = side;
    }
}

colex_status colex_extremes_new(colex_context *context, const colex_automaton *dfa,
                                const colex_intervals *intervals, colex_extreme **made)
{
    const colex_interval *const of = intervals->of;
    COLEX_FREED uint8_t *const sides = COLEX_NEW(context, uint8_t, intervals->ranks);
    colex_extreme *const extremes =
        sides ? COLEX_NEW(context, colex_extreme, intervals->ranks) : NULL;
    *made = extremes;
    if (!extremes)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_EACH_ARC (arc, &dfa->graph, state) {
            COLEX_TICK(context, 1);
            const colex_interval to = of[arc->target];
            const bool wide = colex_symbol_size(&dfa->alphabet, arc->symbol) > 1;
            offer(&extremes[to.inf], &sides[to.inf],
                  (colex_extreme){of[state].inf, arc->symbol, false}, INFIMUM);
            offer(&extremes[to.sup], &sides[to.sup],
                  (colex_extreme){of[state].sup, arc->symbol, wide}, SUPREMUM);
        }
    extremes[0] = (colex_extreme){COLEX_NONE, COLEX_NONE, false};
    return COLEX_OK;
}
