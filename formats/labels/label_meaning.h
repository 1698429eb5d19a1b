/* What the text of a label was found to mean, and the transitions that this gives. */
#pragma once

#include "automaton/builder.h"
#include "formats/labels/label_doubts.h"

/* All zero is empty. */
typedef struct colex_meaning {
    colex_numbers labels; /* colex_label each, COLEX_EMPTY_MOVE too, in the order of the text */
    bool in_turn;         /* they follow one another; otherwise any one of them will do */
    bool wildcard;        /* also the characters not named elsewhere: Ragel's DEF, foma's @ */
    colex_doubts doubts;
} colex_meaning;

static inline void colex_meaning_release(colex_meaning *meaning)
{
    colex_free(meaning->labels.items);
}

/* Adds the transitions of a meaning from the builder's labels, but for its wildcard.
 * Symbols in turn get new states between them, so add the file's own states first. */
colex_status colex_meaning_connect(colex_builder *builder, colex_state from,
                                   const colex_meaning *meaning, colex_state to);
