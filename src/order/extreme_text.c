/* Spells a string from right to left, by following the links `rest` from its rank.
 *
 * In a large DFA each link is a cache miss. So every rank keeps its *ending*, the finished text of
 * its last few symbols, and a string is put together from whole endings as far as possible. */
#include "order/extreme_text.h"

enum {
    MOST_SHOWN = 64, /* symbols of one string */
    MOST_ENDING_SYMBOLS = 8,
    MOST_ENDING_BYTES = 16, /* one vector instruction copies so many */
    LONGEST_ESCAPE = sizeof "\\u{10FFFF}"
};

/* The values of an ending's `length` that are no count. */
enum {
    UNMEASURED = 0,
    TOO_LONG = MOST_SHOWN + 1,
    BEING_MEASURED = UINT8_MAX,
};

typedef struct colex_extreme_ending {
    uint8_t length;  /* the symbols of the whole string, with its period written once */
    uint8_t period;  /* how many of those, on the left, repeat for ever; 0 for a finite string */
    uint8_t symbols; /* in the ending; 0 if not even the last symbol fits */
    uint8_t bytes;   /* of their text, which stands at the end of `text` */
    char text[MOST_ENDING_BYTES];
} colex_extreme_ending;

static uint8_t capped_length(size_t symbols)
{
    return (uint8_t)COLEX_MIN(symbols, (size_t)TOO_LONG);
}

/* Finds `length` and `period` for `from`, and for all ranks to which `rest` leads from there. Equal
 * strings have equal ranks, so the first rank that comes again gives the shortest way to write the
 * string. `path` has room for all ranks. */
static void measure_strings(const colex_extreme_speller *speller, colex_rank from, colex_rank *path)
{
    colex_extreme_ending *const endings = speller->endings;
    size_t path_length = 0;
    colex_rank rank = from;
    while (rank != 0 && endings[rank].length == UNMEASURED) {
        endings[rank].length = BEING_MEASURED;
        path[path_length] = rank;
        path_length++;
        rank = speller->extremes[rank].rest;
    }

    /* If the path has run into itself, the strings on that cycle are nothing but their period. */
    if (endings[rank].length == BEING_MEASURED) {
        size_t period = 1;
        while (path[path_length - period] != rank)
            period++;
        for (size_t i = path_length - period; i < path_length; i++) {
            endings[path[i]].length = capped_length(period);
            endings[path[i]].period = capped_length(period);
        }
        path_length -= period;
    }

    /* Each remaining string of the path is one symbol longer than the next. */
    const colex_extreme_ending *rest = &endings[rank];
    while (path_length > 0) {
        path_length--;
        colex_extreme_ending *const ending = &endings[path[path_length]];
        ending->length = capped_length(rest->length + 1U);
        ending->period = rest->period;
        rest = ending;
    }
}

/* Each `prepend` function writes text that ends just before `at`, and returns where it begins. */

static char *prepend(char *at, colex_span text)
{
    char *const begin = at - text.length;
    memcpy(begin, text.data, text.length);
    return begin;
}

/* Writes the last symbol of an extreme, with a space before it if the alphabet has words. */
static char *prepend_symbol(char *at, const colex_alphabet *alphabet, colex_extreme extreme)
{
    const colex_range range = alphabet->ranges[extreme.symbol];
    const colex_char character = extreme.last ? range.last : range.first;
    if (colex_symbol_is_word(alphabet, extreme.symbol)) {
        at = prepend(at, colex_symbol_text(alphabet, extreme.symbol));
    } else if (colex_is_printable_ascii(character)) {
        at--;
        *at = (char)character;
    } else if (colex_char_is_control(character)) {
        char escape[LONGEST_ESCAPE];
        snprintf(escape, sizeof escape, "\\u{%hX}", (uint16_t)character);
        at = prepend(at, colex_span_of(escape));
    } else {
        at = prepend(at, COLEX_CHAR_SPAN(character));
    }
    if (alphabet->has_words)
        at = prepend(at, colex_span_of(" "));
    return at;
}

/* Writes the last `count` symbols of the string of `*rank`, and leaves there the rank of what comes
 * before them. It may overwrite MOST_ENDING_BYTES before the text. */
static char *prepend_symbols(char *at, const colex_extreme_speller *speller, colex_rank *rank,
                             size_t count)
{
    while (count > 0) {
        COLEX_COSTLY_ASSERT(*rank != 0 && at - speller->text.items >= MOST_ENDING_BYTES);
        const colex_extreme_ending *const ending = &speller->endings[*rank];
        if (ending->symbols > 0 && ending->symbols <= count) {
            /* A copy of a fixed size is quicker than one of just the bytes that count. */
            memcpy(at - MOST_ENDING_BYTES, ending->text, MOST_ENDING_BYTES);
            at -= ending->bytes;
            count -= ending->symbols;
            *rank = speller->before_ending[*rank];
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

/* Stores the text of as many of the rank's last symbols as fit in its ending. */
static void store_ending(const colex_extreme_speller *speller, colex_rank rank)
{
    colex_extreme_ending *const ending = &speller->endings[rank];
    char *const end = end_of_room(speller);
    char *at = end;
    colex_rank rest = rank;
    while (rest != 0 && ending->symbols < MOST_ENDING_SYMBOLS) {
        at = prepend_symbol(at, speller->alphabet, speller->extremes[rest]);
        if (end - at > MOST_ENDING_BYTES)
            break;
        rest = speller->extremes[rest].rest;
        ending->symbols++;
        ending->bytes = (uint8_t)(end - at);
    }
    speller->before_ending[rank] = rest;
    memcpy(ending->text, end - MOST_ENDING_BYTES, MOST_ENDING_BYTES);
}

/* The bytes that any string needs: MOST_SHOWN symbols with their spaces, as much as one more for
 * the dots and parentheses, and what prepend_symbols() overwrites before them. */
static size_t room_for_text(const colex_alphabet *alphabet)
{
    size_t longest_symbol = LONGEST_ESCAPE;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        longest_symbol = COLEX_MAX(longest_symbol, colex_symbol_text(alphabet, symbol).length);
    return (MOST_SHOWN + 1) * (longest_symbol + 1) + MOST_ENDING_BYTES;
}

colex_status colex_extreme_speller_init(colex_context *context, const colex_automaton *dfa,
                                        const colex_intervals *intervals,
                                        colex_extreme_speller *speller)
{
    speller->alphabet = &dfa->alphabet;
    const size_t room = room_for_text(&dfa->alphabet);
    COLEX_TRY(COLEX_RESERVE(context, speller->text, room));
    COLEX_TRY(colex_extremes_new(context, dfa, intervals, &speller->extremes));
    COLEX_FREED colex_rank *const path = COLEX_NEW(context, colex_rank, intervals->ranks);
    speller->endings = COLEX_NEW(context, colex_extreme_ending, intervals->ranks);
    speller->before_ending = COLEX_NEW(context, colex_rank, intervals->ranks);
    if (!path || !speller->endings || !speller->before_ending)
        return COLEX_NO_MEMORY;
    for (colex_rank rank = 1; rank < intervals->ranks; rank++) {
        COLEX_TICK(context, MOST_ENDING_SYMBOLS);
        measure_strings(speller, rank, path);
        store_ending(speller, rank);
    }
    return COLEX_OK;
}

void colex_extreme_speller_release(colex_extreme_speller *speller)
{
    colex_free(speller->extremes);
    colex_free(speller->endings);
    colex_free(speller->before_ending);
    colex_free(speller->text.items);
}

colex_span colex_extreme_text(const colex_extreme_speller *speller, colex_rank rank)
{
    if (rank == 0)
        return colex_span_of("ε");
    const colex_extreme_ending *const ending = &speller->endings[rank];
    assert(ending->length != UNMEASURED && ending->length <= TOO_LONG);
    const bool is_cut = ending->length == TOO_LONG;
    const size_t shown = is_cut ? MOST_SHOWN : ending->length;
    const size_t period = is_cut ? 0 : ending->period;

    char *const end = end_of_room(speller);
    colex_rank rest = rank;
    char *at = prepend_symbols(end, speller, &rest, shown - period);
    if (period > 0) {
        at = prepend(at, colex_span_of(")"));
        at = prepend_symbols(at, speller, &rest, period);
    }
    if (speller->alphabet->has_words)
        at++; /* drops the space before the first symbol */
    if (period > 0)
        at = prepend(at, colex_span_of("…("));
    else if (is_cut)
        at = prepend(at, colex_span_of("…"));
    return (colex_span){.data = at, .length = (size_t)(end - at)};
}
