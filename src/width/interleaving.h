/* Why the states of a witness cannot be sorted apart, in a form that can be checked by hand. */
#pragma once

#include "width/result.h"

enum { COLEX_MOST_INTERLEAVED = 8, COLEX_LONGEST_INTERLEAVED = 1000 };

/* A string of `length` letters from `first` on, and the state that it reaches. */
typedef struct colex_interleaved {
    colex_state state;
    size_t first;
    size_t length;
} colex_interleaved;

/* Strings in ascending co-lex order that reach the witness's states in turn, twice round. So any
 * two of the states overlap. All zero is none. */
typedef struct colex_interleaving {
    size_t count;
    colex_interleaved strings[2 * COLEX_MOST_INTERLEAVED];
    colex_strings letters; /* each a word or a character */
} colex_interleaving;

/* Fills an empty one, unless the witness has more than COLEX_MOST_INTERLEAVED states, needs a
 * string of more than COLEX_LONGEST_INTERLEAVED symbols, or takes more than linear time. On failure
 * it still needs its release. */
colex_status colex_interleaving_find(colex_context *context, const colex_result *result,
                                     colex_interleaving *interleaving);
void colex_interleaving_release(colex_interleaving *interleaving);
