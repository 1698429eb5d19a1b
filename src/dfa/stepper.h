/* The successors of a subset on all symbols at once: the inner loop of every determinization.
 *
 * A *cell* is a symbol and a word of the row of that symbol's successor. A state's arcs are stored
 * as the bits that they set in each cell, so a step is one pass of ORs over its members' lists. */
#pragma once

#include "dfa/preorder.h"

/* All zero needs no release. */
typedef struct colex_stepper {
    const colex_automaton *nfa;
    colex_preorder preorder; /* borrowed */
    uint32_t words;          /* of a row */
    uint64_t work;           /* of all steps so far, in reads from memory */

    /* What the last step gave, by ascending symbol. None is empty. Empty moves are not followed. */
    uint32_t count;
    colex_symbol *symbols;
    colex_subset *successors;

    size_t *first_move; /* by state */
    COLEX_VECTOR(colex_chunk) moves;
    uint64_t *places; /* by cell, its symbol above its word; ascending */
    colex_accumulator cells;
    colex_chunk *chunks;   /* of the successors */
    colex_accumulator row; /* empty between calls */
    colex_chunk *sources;  /* room for a subset */
    colex_scratch scratch;
} colex_stepper;

/* Fills a zeroed stepper, which needs its release on failure too. With a preorder, which may be
 * NULL, all subsets that it takes and gives are saturated. */
colex_status colex_stepper_init(colex_context *context, const colex_automaton *nfa,
                                const colex_preorder *preorder, colex_stepper *stepper);
void colex_stepper_release(colex_stepper *stepper);

/* The start states, valid until the next step. */
colex_subset colex_stepper_start(colex_stepper *stepper);

/* `subset` must not be one that the stepper gave. */
colex_status colex_step_subset(colex_stepper *stepper, colex_subset subset);
