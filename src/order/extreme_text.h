/* Infima and suprema as text for people. */
#pragma once

#include "order/extremes.h"

/* Turns ranks into text. It takes all its memory at first, so no writer fails half way. */
typedef struct colex_extreme_speller {
    const colex_alphabet *alphabet;
    colex_extreme *extremes;
    struct colex_extreme_end *ends; /* by rank */
    colex_rank
        *before_end; /* the rank of the rest; apart, so that a chain of them stays in the cache */
    colex_text text;
} colex_extreme_speller;

/* Fills a zeroed speller. On failure it still needs its release. */
colex_status colex_extreme_speller_init(colex_context *context, const colex_automaton *dfa,
                                        const colex_intervals *intervals,
                                        colex_extreme_speller *speller);
void colex_extreme_speller_release(colex_extreme_speller *speller);

/* Valid until the next call: "ε", "011", or "…(01)1" where 01 repeats for ever. Past 64 symbols it
 * is "…" and the last that many. Symbols are separated by spaces if the alphabet has words; a
 * control character is written as \u{1F}. */
colex_span colex_extreme_text(const colex_extreme_speller *speller, colex_rank rank);
