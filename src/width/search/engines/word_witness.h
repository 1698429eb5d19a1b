/* The best witness that one given word has: the largest overlapping subset of the states that lie
 * on cycles of the word's map. */
#pragma once

#include "width/search/core/strategy.h"

typedef struct colex_word_tester {
    colex_context *context;
    colex_search *search;
    colex_state *from; /* the states that can read the word so far */
    colex_state *to;   /* where they are; there is room for as many again */
    colex_state *map;  /* by state, where the word leads, plus 1 */
    uint32_t *arrivals;
    /* How much of the last word enough states could read to beat the lower bound. */
    size_t readable;
} colex_word_tester;

/* Takes its arrays from `scratch`, which the caller then tests. */
colex_word_tester colex_word_tester_make(colex_scratch *scratch, colex_search *search);

/* Offers the search the witness of a word that is not empty. */
colex_status colex_test_word(colex_word_tester *tester, const colex_numbers *word,
                             colex_slice *slice);
