#include "order/extremes.h"

enum { MOST_SHOWN = 64, LONGEST_ESCAPE = sizeof "\\u{10FFFF}" };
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

/* The end of a string, last symbol first. */
typedef struct shown_suffix {
    colex_rank ranks[MOST_SHOWN];
    size_t length;
    size_t period; /* the leftmost symbols that repeat for ever, or 0 */
    bool finite;
} shown_suffix;

/* Equal strings have equal ranks, so the first rank to come again gives the shortest form. */
static shown_suffix follow_rests(const colex_extreme *extremes, colex_rank rank)
{
    shown_suffix end = {0};
    for (; rank && end.length < MOST_SHOWN; rank = extremes[rank].rest)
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

colex_status colex_extreme_speller_init(colex_context *context, const colex_automaton *dfa,
                                        const colex_intervals *intervals,
                                        colex_extreme_speller *speller)
{
    speller->alphabet = &dfa->alphabet;
    size_t longest = LONGEST_ESCAPE;
    for (colex_symbol symbol = 0; symbol < dfa->alphabet.count; symbol++)
        longest = COLEX_MAX(longest, colex_symbol_text(&dfa->alphabet, symbol).length);
    COLEX_TRY(COLEX_RESERVE(context, speller->text, (MOST_SHOWN + 2) * (longest + 1)));
    return colex_extremes_new(context, dfa, intervals, &speller->extremes);
}

void colex_extreme_speller_release(colex_extreme_speller *speller)
{
    colex_free(speller->extremes);
    colex_free(speller->text.items);
}

static void put(colex_text *text, colex_span more)
{
    assert(text->count + more.length <= text->capacity);
    memcpy(text->items + text->count, more.data, more.length);
    text->count += more.length;
}

static void put_symbol(colex_extreme_speller *speller, colex_extreme extreme)
{
    const colex_run run = speller->alphabet->runs[extreme.symbol];
    const colex_char character = extreme.last ? run.last : run.first;
    if (colex_symbol_is_word(speller->alphabet, extreme.symbol)) {
        put(&speller->text, colex_symbol_text(speller->alphabet, extreme.symbol));
    } else if (colex_char_is_control(character)) {
        char escape[LONGEST_ESCAPE];
        snprintf(escape, sizeof escape, "\\u{%hX}", (uint16_t)character);
        put(&speller->text, colex_span_of(escape));
    } else {
        put(&speller->text, COLEX_CHAR_SPAN(character));
    }
}

colex_span colex_extreme_text(colex_extreme_speller *speller, colex_rank rank)
{
    const shown_suffix end = follow_rests(speller->extremes, rank);
    speller->text.count = 0;
    if (!rank)
        put(&speller->text, colex_span_of("ε"));
    else if (!end.finite)
        put(&speller->text, colex_span_of(end.period ? "…(" : "…"));
    for (size_t shown = 1; shown <= end.length; shown++) {
        if (shown > 1 && speller->alphabet->has_words)
            put(&speller->text, colex_span_of(" "));
        put_symbol(speller, speller->extremes[end.ranks[end.length - shown]]);
        if (shown == end.period)
            put(&speller->text, colex_span_of(")"));
    }
    return colex_text_span(&speller->text);
}
