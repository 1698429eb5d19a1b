/* The evidence for a lower bound that needs no DFA, and its check on the NFA. No search code is
 * involved. */
#pragma once

#include "width/result.h"

/* Nothing but words. Reading `word` again and again after one of the `entries` leads round a cycle
 * of subsets. Those subsets overlap, and the `suffixes` tell them apart. All zero is none. */
typedef struct colex_nfa_witness {
    colex_numbers word;
    colex_words entries;
    colex_words suffixes;
    uint32_t size; /* the subsets on all of the cycles */
} colex_nfa_witness;

void colex_nfa_witness_release(colex_nfa_witness *witness);

/* Replays the witness on a trimmed NFA and on its reversal, and gives a result with no minimum DFA.
 * COLEX_INVALID, with the reason, if it does not prove its size. */
colex_status colex_nfa_witness_result(colex_context *context, const colex_automaton *nfa,
                                      const colex_automaton *reversed,
                                      const colex_nfa_witness *witness, colex_result **result);
