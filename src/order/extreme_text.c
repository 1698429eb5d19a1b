/* Each step along `rest` misses the cache, so every rank keeps the text of its last few symbols,
 * and a string is put together from those, right to left. */
#include "order/extreme_text.h"

enum {
    MOST_SHOWN = 64,
    TOO_LONG = MOST_SHOWN + 1,
    ON_PATH = UINT8_MAX,
    STRIDE = 8,
    STRIDE_BYTES = 16,
    LONGEST_ESCAPE = sizeof "\\u{10FFFF}"
};

/* The end of one rank's string. */
typedef struct colex_extreme_end {
    uint8_t length;  /* of its shortest form, with the period once; at most TOO_LONG */
    uint8_t period;  /* the leftmost symbols, which repeat for ever; 0 for a finite string */
    uint8_t symbols; /* up to STRIDE, whose text is the last `bytes` of `text` */
    uint8_t bytes;
    char text[STRIDE_BYTES];
} extreme_end;

/* Equal strings have equal ranks, so the first rank to come again gives the shortest form. */
static void measure_from(const colex_extreme_speller *speller, colex_rank rank, colex_rank *path)
{
    extreme_end *const ends = speller->ends;
    size_t count = 0;
    for (; rank && !ends[rank].length; rank = speller->extremes[rank].rest) {
        ends[rank].length = ON_PATH;
        path[count++] = rank;
    }
    if (ends[rank].length == ON_PATH) {
        size_t period = 1;
        while (path[count - period] != rank)
            period++;
        for (size_t left = period; left; left--) {
            extreme_end *const end = &ends[path[--count]];
            end->length = (uint8_t)COLEX_MIN(period, (size_t)TOO_LONG);
            end->period = end->length;
        }
    }
    for (; count; rank = path[count]) {
        extreme_end *const end = &ends[path[--count]];
        end->length = (uint8_t)COLEX_MIN(ends[rank].length + 1, TOO_LONG);
        end->period = ends[rank].period;
    }
}

/* These put text before `at`, and return where it begins. */

static char *prepend(char *at, colex_span text)
{
    return memcpy(at - text.length, text.data, text.length);
}

/* With a space before it, if the alphabet has words. */
static char *prepend_symbol(char *at, const colex_alphabet *alphabet, colex_extreme extreme)
{
    const colex_run run = alphabet->runs[extreme.symbol];
    const colex_char character = extreme.last ? run.last : run.first;
    if (colex_symbol_is_word(alphabet, extreme.symbol)) {
        at = prepend(at, colex_symbol_text(alphabet, extreme.symbol));
    } else if (colex_is_printable_ascii(character)) {
        *--at = (char)character;
    } else if (colex_char_is_control(character)) {
        char escape[LONGEST_ESCAPE];
        snprintf(escape, sizeof escape, "\\u{%hX}", (uint16_t)character);
        at = prepend(at, colex_span_of(escape));
    } else {
        at = prepend(at, COLEX_CHAR_SPAN(character));
    }
    return alphabet->has_words ? prepend(at, colex_span_of(" ")) : at;
}

/* The last `count` symbols of `*rank`, which becomes the rank of what is before them. */
static char *prepend_symbols(char *at, const colex_extreme_speller *speller, colex_rank *rank,
                             size_t count)
{
    while (count) {
        const extreme_end *const end = &speller->ends[*rank];
        if (end->symbols && end->symbols <= count) {
            memcpy(at - STRIDE_BYTES, end->text, STRIDE_BYTES);
            at -= end->bytes;
            count -= end->symbols;
            *rank = speller->before_end[*rank];
        } else {
            at = prepend_symbol(at, speller->alphabet, speller->extremes[*rank]);
            count--;
            *rank = speller->extremes[*rank].rest;
        }
    }
    return at;
}

static char *end_of_room(const colex_extreme_speller *speller)
{
    return speller->text.items + speller->text.capacity;
}

/* As many of its last symbols as fit. */
static void keep_end(const colex_extreme_speller *speller, colex_rank rank)
{
    extreme_end *const end = &speller->ends[rank];
    colex_rank *const before_end = &speller->before_end[rank];
    char *const limit = end_of_room(speller);
    char *at = limit;
    while (rank && end->symbols < STRIDE) {
        at = prepend_symbol(at, speller->alphabet, speller->extremes[rank]);
        if (limit - at > STRIDE_BYTES)
            break;
        rank = speller->extremes[rank].rest;
        end->symbols++;
        end->bytes = (uint8_t)(limit - at);
    }
    *before_end = rank;
    memcpy(end->text, limit - STRIDE_BYTES, STRIDE_BYTES);
}

colex_status colex_extreme_speller_init(colex_context *context, const colex_automaton *dfa,
                                        const colex_intervals *intervals,
                                        colex_extreme_speller *speller)
{
    speller->alphabet = &dfa->alphabet;
    size_t longest = LONGEST_ESCAPE;
    for (colex_symbol symbol = 0; symbol < dfa->alphabet.count; symbol++)
        longest = COLEX_MAX(longest, colex_symbol_text(&dfa->alphabet, symbol).length);
    COLEX_TRY(
        COLEX_RESERVE(context, speller->text, (MOST_SHOWN + 1) * (longest + 1) + STRIDE_BYTES));
    COLEX_TRY(colex_extremes_new(context, dfa, intervals, &speller->extremes));
    COLEX_FREED colex_rank *const path = COLEX_NEW(context, colex_rank, intervals->ranks);
    speller->ends = COLEX_NEW(context, extreme_end, intervals->ranks);
    speller->before_end = COLEX_NEW(context, colex_rank, intervals->ranks);
    if (!path || !speller->ends || !speller->before_end)
        return COLEX_NO_MEMORY;
    for (colex_rank rank = 1; rank < intervals->ranks; rank++) {
        COLEX_TICK(context, STRIDE);
        measure_from(speller, rank, path);
        keep_end(speller, rank);
    }
    return COLEX_OK;
}

void colex_extreme_speller_release(colex_extreme_speller *speller)
{
    colex_free(speller->extremes);
    colex_free(speller->ends);
    colex_free(speller->before_end);
    colex_free(speller->text.items);
}

colex_span colex_extreme_text(const colex_extreme_speller *speller, colex_rank rank)
{
    if (!rank)
        return colex_span_of("ε");
    const size_t length = speller->ends[rank].length;
    const size_t period = length == TOO_LONG ? 0 : speller->ends[rank].period;
    char *at = end_of_room(speller);
    at = prepend_symbols(at, speller, &rank, COLEX_MIN(length, (size_t)MOST_SHOWN) - period);
    if (period)
        at = prepend_symbols(prepend(at, colex_span_of(")")), speller, &rank, period);
    at += speller->alphabet->has_words; /* no space before the first symbol */
    if (period || length == TOO_LONG)
        at = prepend(at, colex_span_of(period ? "…(" : "…"));
    return (colex_span){at, (size_t)(end_of_room(speller) - at)};
}
