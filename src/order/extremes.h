/* The infima and suprema themselves: strings that may be infinite to the left. */
#pragma once

#include "order/intervals.h"

/* The string of one rank is the string of rank `rest`, and then one character or word. Rank 0 is
 * the empty string, with no `rest`. Following `rest` ends there, or in a cycle. */
typedef struct colex_extreme {
    colex_rank rest;
    colex_symbol symbol;
    bool last; /* the last character of a run of several, not the first */
} colex_extreme;

/* One entry a rank, for colex_free(), also after a failure. */
colex_status colex_extremes_new(colex_context *context, const colex_automaton *dfa,
                                const colex_intervals *intervals, colex_extreme **made);

/* Turns ranks into text. It takes all its memory at first, so no writer fails half way. */
typedef struct colex_extreme_speller {
    const colex_alphabet *alphabet;
    colex_extreme *extremes;
    colex_text text;
} colex_extreme_speller;

/* Fills a zeroed speller. On failure it still needs its release. */
colex_status colex_extreme_speller_init(colex_context *context, const colex_automaton *dfa,
                                        const colex_intervals *intervals,
                                        colex_extreme_speller *speller);
void colex_extreme_speller_release(colex_extreme_speller *speller);

/* A string for people, valid until the next call: "ε", "011", or "…(01)1" where 01 repeats for
 * ever. Past 64 symbols it is "…" and the last that many. Symbols are separated by spaces if the
 * alphabet has words; a control character is written as \u{1F}. */
colex_span colex_extreme_text(colex_extreme_speller *speller, colex_rank rank);
