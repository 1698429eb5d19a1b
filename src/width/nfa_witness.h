/* The evidence for a lower bound that needs no DFA, and its check on the NFA. No code of the search
 * is involved. */
#pragma once

#include "width/result.h"

/* A witness that is given by words alone. Reading one of the `entries`, and then `word` again and
 * again, leads to a cycle of subsets of the NFA's states. The subsets on all those cycles overlap,
 * and any two of them differ in whether they accept one of the `suffixes`. All zero is none. */
typedef struct colex_nfa_witness {
    colex_numbers word;
    colex_words entries; /* one for each cycle */
    colex_words suffixes;
    uint32_t size; /* how many subsets the cycles have in all, which is the bound */
} colex_nfa_witness;

/* Frees the words, and leaves the witness all zero. */
void colex_nfa_witness_release(colex_nfa_witness *witness);

/* Replays the witness on a trimmed NFA and on its reversal, and gives a result with no minimum DFA.
 * It is COLEX_INVALID, with the reason, if the witness does not prove its size. */
colex_status colex_nfa_witness_result(colex_context *context, const colex_automaton *nfa,
                                      const colex_automaton *reversed,
                                      const colex_nfa_witness *witness, colex_result **result);
