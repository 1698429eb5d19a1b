/* The best witness that one given word has. The word maps some states to states, and permutes those
 * that lie on the cycles of this map. The witness is the largest clique among them. */
#pragma once

#include "width/search/core/strategy.h"

typedef struct colex_word_tester {
    colex_context *context;
    colex_search *search;
    colex_state *sources; /* the states that can read the word so far */
    colex_state *targets; /* where each of them has got to; there is room for as many again */
    /* These two are by state, and are 0 between words. */
    colex_state *successor; /* where the word leads, plus 1 */
    uint32_t *in_degree;    /* how many states the word leads here */
    /* The longest prefix of the last word that more states than the lower bound can read. No word
     * that begins with a longer prefix of it has a better witness. */
    size_t viable_length;
} colex_word_tester;

/* Takes its arrays from `scratch`, which the caller then tests. */
colex_word_tester colex_word_tester_make(colex_scratch *scratch, colex_search *search);

/* Offers the search the witness of a word that is not empty, and adds the work to the slice. */
colex_status colex_test_word(colex_word_tester *tester, const colex_numbers *word,
                             colex_time_slice *slice);
