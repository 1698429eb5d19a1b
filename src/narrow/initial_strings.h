/* The strings of the first trace: the infimum and the supremum of every state. A finite one is
 * listed once, with the state that it reaches. An infinite one is listed once for each of its two
 * sides, with the group of states that alternate without end on that side, if there are any.
 *
 * No finite string shows those groups. Without them, a residence that ends at an infinite string
 * could come and go from one round to the next for ever. */
#pragma once

#include "narrow/groups.h"
#include "order/extremes.h"

typedef struct colex_initial_string {
    colex_group group; /* never empty */
    /* The string without its last symbol is an initial string too, and `rest` is its index. */
    colex_extreme spelling;
} colex_initial_string;

/* All zero is empty. */
typedef struct colex_initial_strings {
    colex_groups groups;
    colex_initial_string *items; /* in co-lex order, so the first is the empty string */
    uint32_t count;
} colex_initial_strings;

/* Fills empty `strings` for a trimmed DFA. On failure they still need their release. */
colex_status colex_initial_strings_find(colex_context *context, const colex_automaton *dfa,
                                        const colex_intervals *intervals,
                                        colex_initial_strings *strings);

/* Frees the strings and leaves them empty. */
void colex_initial_strings_release(colex_initial_strings *strings);
