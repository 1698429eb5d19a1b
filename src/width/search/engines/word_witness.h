/* The best witness that one given word has: the largest overlapping subset of the states that lie
 * on cycles of the word's map. */
#ifndef COLEX_WORD_WITNESS_H
#define COLEX_WORD_WITNESS_H

#include "width/search/core/strategy.h"

typedef struct colex_trial {
    colex_context *context;
    colex_board *board;
    colex_state *from; /* the states that can read the word so far */
    colex_state *to;   /* where they are; there is room for as many again */
    colex_state *map;  /* by state, where the word leads, plus 1 */
    uint32_t *arrivals;
    size_t readable; /* how much of the last word enough states could read to beat the board */
} colex_trial;

/* Takes its arrays from `scratch`, which the caller then tests. */
colex_trial colex_trial_make(colex_scratch *scratch, colex_board *board);

/* Offers the witness of a word that is not empty to the board. */
colex_status colex_trial_run(colex_trial *trial, const colex_numbers *word, colex_slice *slice);

#endif
