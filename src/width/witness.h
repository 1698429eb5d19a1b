/* The evidence for a lower bound, and its check. No search code is involved. */
#pragma once

#include "order/intervals.h"

/* Pairwise overlapping states of a minimum DFA, and a word that permutes them. All zero is none. */
typedef struct colex_witness {
    colex_numbers word;   /* symbols */
    colex_numbers states; /* ascending, in a result */
} colex_witness;

/* COLEX_INVALID, with the reason, unless the word is not empty and the states exist, are distinct,
 * overlap and are permuted by it. */
colex_status colex_witness_check(colex_context *context, const colex_automaton *dfa,
                                 const colex_intervals *intervals, const colex_witness *witness);

/* Replaces `witness` with a copy of `source`, or fails and leaves it as it was. */
colex_status colex_witness_set(colex_context *context, colex_witness *witness,
                               const colex_witness *source);

void colex_witness_release(colex_witness *witness);
