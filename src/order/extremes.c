#include "order/extremes.h"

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
    const int wanted = side == 1 ? -1 : 1;
    if (!*side_of || (*side_of == side && compare(candidate, *best) == wanted)) {
        *best = candidate;
        *side_of = side;
    }
}

static colex_status choose(colex_context *context, const colex_automaton *dfa,
                           const colex_interval *of, uint8_t *sides, colex_extreme *extremes)
{
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_EACH_ARC (arc, &dfa->graph, state) {
            COLEX_TICK(context, 1);
            const colex_interval to = of[arc->target];
            const bool wide = colex_symbol_size(&dfa->alphabet, arc->symbol) > 1;
            offer(&extremes[to.inf], &sides[to.inf],
                  (colex_extreme){of[state].inf, arc->symbol, false}, 1);
            offer(&extremes[to.sup], &sides[to.sup],
                  (colex_extreme){of[state].sup, arc->symbol, wide}, 2);
        }
    extremes[0] = (colex_extreme){COLEX_NONE, COLEX_NONE, false};
    return COLEX_OK;
}

colex_status colex_extremes_new(colex_context *context, const colex_automaton *dfa,
                                const colex_intervals *intervals, colex_extreme **extremes)
{
    uint8_t *const sides = COLEX_NEW(context, uint8_t, intervals->ranks);
    *extremes = sides ? COLEX_NEW(context, colex_extreme, intervals->ranks) : NULL;
    const colex_status status =
        *extremes ? choose(context, dfa, intervals->of, sides, *extremes) : COLEX_NO_MEMORY;
    colex_free(sides);
    if (status != COLEX_OK) {
        colex_free(*extremes);
        *extremes = NULL;
    }
    return status;
}

/* The end of a string, last symbol first. */
typedef struct suffix {
    colex_rank ranks[COLEX_EXTREME_SHOWN];
    size_t length;
    size_t period; /* the leftmost symbols that repeat for ever, or 0 */
    bool finite;
} suffix;

/* Equal strings have equal ranks, so the first rank to come again gives the shortest form. */
static suffix trace(const colex_extreme *extremes, colex_rank rank)
{
    suffix end = {0};
    for (; rank && end.length < COLEX_EXTREME_SHOWN; rank = extremes[rank].rest)
        end.ranks[end.length++] = rank;
    end.finite = !rank;
    for (size_t at = end.length; !end.period && at-- > 0;)
        if (end.ranks[at] == rank)
            end.period = end.length - at;
    while (end.period && end.length > end.period &&
           end.ranks[end.length - 1] == end.ranks[end.length - 1 - end.period])
        end.length--;
    return end;
}

static colex_status append_symbol(colex_context *context, const colex_alphabet *alphabet,
                                  colex_extreme extreme, colex_text *text)
{
    if (colex_symbol_is_word(alphabet, extreme.symbol))
        return colex_text_append(context, text, colex_symbol_text(alphabet, extreme.symbol));
    const colex_run run = alphabet->runs[extreme.symbol];
    const colex_char character = extreme.last ? run.last : run.first;
    return colex_char_is_control(character) ? colex_text_printf(context, text, "\\u{%X}", character)
                                            : colex_text_append_char(context, text, character);
}

colex_status colex_extreme_text(colex_context *context, const colex_alphabet *alphabet,
                                const colex_extreme *extremes, colex_rank rank, colex_text *text)
{
    const suffix end = trace(extremes, rank);
    const char *const opening = !rank ? "ε" : end.finite ? "" : end.period ? "…(" : "…";
    COLEX_TRY(colex_text_append(context, text, colex_span_of(opening)));
    for (size_t shown = 1; shown <= end.length; shown++) {
        if (shown > 1 && alphabet->has_words)
            COLEX_TRY(colex_text_append_char(context, text, ' '));
        COLEX_TRY(append_symbol(context, alphabet, extremes[end.ranks[end.length - shown]], text));
        if (shown == end.period)
            COLEX_TRY(colex_text_append_char(context, text, ')'));
    }
    return COLEX_OK;
}
