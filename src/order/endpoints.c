/* The public view of a DFA's infima and suprema. Its ranks count from 1, and those inside the
 * library from 0. */
#include "order/extreme_text.h"

struct colex_endpoints {
    colex_rank ranks;
    colex_alphabet alphabet; /* a copy, so that the DFA may be freed first */
    colex_extreme_speller speller;
    colex_text text; /* the last that was given out, with room for the longest */
};

COLEX_OWNABLE(colex_endpoints)

colex_status colex_endpoints_new(colex_context *context, const colex_automaton *dfa,
                                 const colex_intervals *intervals, colex_endpoints **endpoints)
{
    COLEX_PUBLIC_CALL(context);
    *endpoints = NULL;
    if (!colex_automaton_is_deterministic(dfa) || intervals->states != dfa->graph.states)
        return colex_fail(context, COLEX_INVALID, "these intervals are not those of the DFA");
    COLEX_OWNED(colex_endpoints) *made = COLEX_NEW(context, colex_endpoints, 1);
    if (!made)
        return COLEX_NO_MEMORY;
    made->ranks = intervals->ranks;
    COLEX_TRY(colex_alphabet_copy(context, &dfa->alphabet, &made->alphabet));
    COLEX_TRY(colex_extreme_speller_init(context, dfa, intervals, &made->speller));
    made->speller.alphabet = &made->alphabet;
    COLEX_TRY(COLEX_RESERVE(context, made->text, made->speller.text.capacity + 1));
    *endpoints = COLEX_MOVE(made);
    return COLEX_OK;
}

void colex_endpoints_free(colex_endpoints *endpoints)
{
    if (!endpoints)
        return;
    colex_alphabet_release(&endpoints->alphabet);
    colex_extreme_speller_release(&endpoints->speller);
    colex_free(endpoints->text.items);
    colex_free(endpoints);
}

size_t colex_endpoints_count(const colex_endpoints *endpoints)
{
    return endpoints->ranks;
}

/* A copy of the text with a NUL after it. */
static const char *give_out(colex_endpoints *endpoints, colex_span text)
{
    assert(text.length < endpoints->text.capacity);
    memcpy(endpoints->text.items, text.data, text.length);
    endpoints->text.items[text.length] = '\0';
    return endpoints->text.items;
}

const char *colex_endpoints_text(colex_endpoints *endpoints, size_t rank)
{
    if (rank < 1 || rank > endpoints->ranks)
        return NULL;
    return give_out(endpoints, colex_extreme_text(&endpoints->speller, (colex_rank)(rank - 1)));
}

/* NULL for the empty string, and for a rank that does not exist. */
static const colex_extreme *nonempty_string(const colex_endpoints *endpoints, size_t rank)
{
    return rank > 1 && rank <= endpoints->ranks ? &endpoints->speller.extremes[rank - 1] : NULL;
}

size_t colex_endpoints_rest(const colex_endpoints *endpoints, size_t rank)
{
    const colex_extreme *const string = nonempty_string(endpoints, rank);
    return string ? (size_t)string->rest + 1 : 0;
}

const char *colex_endpoints_last_symbol(colex_endpoints *endpoints, size_t rank, size_t *bytes)
{
    if (bytes)
        *bytes = 0;
    const colex_extreme *const string = nonempty_string(endpoints, rank);
    if (!string)
        return NULL;
    const colex_alphabet *const alphabet = &endpoints->alphabet;
    const colex_range range = alphabet->ranges[string->symbol];
    char character[COLEX_UTF8_SIZE] = {0};
    const colex_span symbol =
        colex_symbol_is_word(alphabet, string->symbol)
            ? colex_symbol_text(alphabet, string->symbol)
            : colex_span_of_char(string->last ? range.last : range.first, character);
    if (bytes)
        *bytes = symbol.length;
    return give_out(endpoints, symbol);
}
