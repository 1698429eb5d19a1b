/* Sets of characters, as lists of ranges. */
#ifndef COLEX_CHARSET_H
#define COLEX_CHARSET_H

#include "automaton/alphabet.h"

/* Each item packs a range's first character above its last. In a tidy set the ranges ascend, and
 * no two touch. */
typedef COLEX_VECTOR(uint64_t) colex_set;

colex_status colex_set_add(colex_context *context, colex_set *set, colex_char first,
                           colex_char last);
void colex_set_tidy(colex_set *set);

/* Adds the other case of its ASCII letters. */
colex_status colex_set_fold(colex_context *context, colex_set *set);

/* Adds to `set` what the tidy `whole` has outside `part`, which gets tidied. */
colex_status colex_set_add_rest(colex_context *context, colex_set *set, const colex_set *whole,
                                colex_set *part);

#endif
