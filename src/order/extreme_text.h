/* Infima and suprema as text for people. */
#pragma once

#include "order/extremes.h"

/* Turns ranks into text. It takes all its memory at first, so that no writer fails half way. */
typedef struct colex_extreme_speller {
    const colex_alphabet *alphabet;
    colex_extreme *extremes;              /* by rank */
    struct colex_extreme_ending *endings; /* by rank, the text of its last few symbols */
    /* By rank, the rank of its string without that ending. These links have an array of their own,
     * so that more of them fit in the cache. */
    colex_rank *before_ending;
    colex_text text; /* room for one string, which is written backwards from the end */
} colex_extreme_speller;

/* Fills a zeroed speller for a DFA and its intervals. The DFA must outlive it. On failure the
 * speller still needs its release. */
colex_status colex_extreme_speller_init(colex_context *context, const colex_automaton *dfa,
                                        const colex_intervals *intervals,
                                        colex_extreme_speller *speller);
void colex_extreme_speller_release(colex_extreme_speller *speller);

/* The string of a rank, valid until the next call: "ε", "011", or "…(01)1" where 01 repeats for
 * ever. One that needs more than 64 symbols is shown as "…" and its last 64. Spaces separate the
 * symbols if the alphabet has words. A control character is written as in \u{1F}. */
colex_span colex_extreme_text(const colex_extreme_speller *speller, colex_rank rank);
