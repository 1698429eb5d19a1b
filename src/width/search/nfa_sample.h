/* A seeded random sample of an NFA's subsets, suffixes and cycles. It follows paths of the NFA, and
 * so goes deep into it where a breadth-first search of the subsets would not. */
#pragma once

#include "base/random.h"
#include "dfa/signatures.h"

/* All zero needs no release. */
typedef struct colex_nfa_sample {
    colex_random random;
    colex_lazy_dfa forward;
    colex_lazy_dfa backward; /* each state's word, read backwards, is the suffix of that number */
    colex_signatures signatures;
    colex_numbers entries; /* a state of `forward` for each signature that the walks met */
} colex_nfa_sample;

/* Fills a zeroed sample with about `size` suffixes and the entries of as many walks, for a trimmed
 * NFA. On failure it still needs its release. */
colex_status colex_nfa_sample_draw(colex_context *context, const colex_automaton *nfa,
                                   const colex_automaton *reversed, uint32_t size,
                                   colex_nfa_sample *sample);
void colex_nfa_sample_release(colex_nfa_sample *sample);

/* Replaces `word` with that of a cycle of the NFA, or with none if the walk meets no cycle. */
colex_status colex_nfa_sample_cycle(colex_nfa_sample *sample, colex_numbers *word);
