/* The evidence for a lower bound, and its check. No code of the search is involved.
 *
 * By the paper's main theorem, a language has a width of at least p exactly when its minimum DFA
 * has a witness of p states. */
#pragma once

#include "order/intervals.h"

/* Pairwise overlapping states of a minimum DFA, and a word that permutes them. All zero is none. */
typedef struct colex_witness {
    colex_numbers word;   /* symbols */
    colex_numbers states; /* in a colex_result they ascend */
} colex_witness;

/* COLEX_INVALID, with the reason, unless the word is not empty, and the states exist, are distinct,
 * overlap and are permuted by it. It does not check that the DFA is minimum. */
colex_status colex_witness_check(colex_context *context, const colex_automaton *dfa,
                                 const colex_intervals *intervals, const colex_witness *witness);

/* Replaces `witness` with a copy of `source`, or fails and leaves it as it was. */
colex_status colex_witness_set(colex_context *context, colex_witness *witness,
                               const colex_witness *source);

/* Frees the arrays, and leaves the witness all zero. */
void colex_witness_release(colex_witness *witness);
