/* A seeded random sample of an NFA's subsets, suffixes and cycles. It follows paths of the NFA, and
 * so goes deep into it where a breadth-first search of the subsets would not. */
#pragma once

#include "base/random.h"
#include "dfa/observation_table.h"

/* All zero needs no release. */
typedef struct colex_nfa_sample {
    colex_random random;
    colex_lazy_dfa forward; /* the subset automaton of the NFA */
    /* That of the reversed NFA. The word that reached its state i, read backwards, is suffix i. */
    colex_lazy_dfa backward;
    colex_observation_table table; /* tells subsets apart by which of the suffixes they accept */
    /* For each row of the table that the walks met, the first state of `forward` to have it. */
    colex_numbers entries;
} colex_nfa_sample;

/* Fills a zeroed sample with about `size` suffixes and up to `size` entries. The NFA must be
 * trimmed. The size is also the seed. On failure the sample still needs its release. */
colex_status colex_nfa_sample_draw(colex_context *context, const colex_automaton *nfa,
                                   const colex_automaton *reversed, uint32_t size,
                                   colex_nfa_sample *sample);
void colex_nfa_sample_release(colex_nfa_sample *sample);

/* Replaces `word` with that of a random cycle of the NFA. It is empty if the walk came to a dead
 * end, or to a cycle of empty moves. */
colex_status colex_nfa_sample_cycle(colex_nfa_sample *sample, colex_numbers *word);
