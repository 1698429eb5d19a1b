/* Recovers the strings from the ranks, in one pass over the arcs.
 *
 * Each arc offers its target two strings: the infimum and the supremum of its source, followed by
 * its symbol. The target's infimum is the least of the first kind, and its supremum the greatest of
 * the second. Since the sources are ranked already, two offers are compared in constant time. */
#include "order/extremes.h"

/* A rank may be the infimum of one state and the supremum of another. Either way leads to the same
 * string, so a rank takes only offers of the kind that it got first. */
typedef enum offer_kind { NO_OFFER, FOR_INFIMUM, FOR_SUPREMUM } offer_kind;

/* Co-lex order, for two offers of one kind. */
static bool is_less(colex_extreme a, colex_extreme b)
{
    if (a.symbol != b.symbol)
        return a.symbol < b.symbol;
    return a.rest < b.rest;
}

/* Keeps `offered` as `*best` if it is the rank's first offer, or a better one of the same kind. */
static void consider(colex_extreme *best, uint8_t *kind_of_best, colex_extreme offered,
                     offer_kind kind)
{
    if (*kind_of_best == NO_OFFER) {
        *best = offered;
        *kind_of_best = (uint8_t)kind;
    } else if (*kind_of_best == kind) {
        const bool is_better =
            kind == FOR_INFIMUM ? is_less(offered, *best) : is_less(*best, offered);
        if (is_better)
            *best = offered;
    }
}

colex_status colex_extremes_new(colex_context *context, const colex_automaton *dfa,
                                const colex_intervals *intervals, colex_extreme **made)
{
    assert(intervals->states == dfa->graph.states);
    *made = NULL;
    COLEX_FREED uint8_t *const kinds = COLEX_NEW(context, uint8_t, intervals->ranks);
    if (!kinds)
        return COLEX_NO_MEMORY;
    colex_extreme *const extremes = COLEX_NEW(context, colex_extreme, intervals->ranks);
    if (!extremes)
        return COLEX_NO_MEMORY;
    *made = extremes;

    const colex_interval *const of = intervals->of;
    for (colex_state state = 0; state < dfa->graph.states; state++) {
        const colex_interval source = of[state];
        COLEX_EACH_ARC (arc, &dfa->graph, state) {
            COLEX_TICK(context, 1);
            const colex_interval target = of[arc->target];
            const bool has_several_characters = colex_symbol_size(&dfa->alphabet, arc->symbol) > 1;
            const colex_extreme least = {.rest = source.inf, .symbol = arc->symbol, .last = false};
            const colex_extreme greatest = {
                .rest = source.sup, .symbol = arc->symbol, .last = has_several_characters};
            consider(&extremes[target.inf], &kinds[target.inf], least, FOR_INFIMUM);
            consider(&extremes[target.sup], &kinds[target.sup], greatest, FOR_SUPREMUM);
        }
    }
    /* The arcs that enter the start have made offers for its infimum, but that is empty. */
    extremes[0] = (colex_extreme){.rest = COLEX_NONE, .symbol = COLEX_NONE, .last = false};
    return COLEX_OK;
}
