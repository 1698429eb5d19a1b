/* Strings that show why the states of a witness cannot be sorted apart, in a form that can be
 * checked by hand. */
#pragma once

#include "width/result.h"

/* The most states, and the most letters in a string, that are still of use to a reader. */
enum { COLEX_MOST_INTERLEAVED = 8, COLEX_LONGEST_INTERLEAVED = 1000 };

/* One string of an interleaving. */
typedef struct colex_interleaved {
    colex_state state; /* the one that it reaches */
    size_t first;      /* the index of its first letter in the interleaving's `letters` */
    size_t length;
} colex_interleaved;

/* Strings in ascending co-lex order that reach the witness's states in turn, twice round. Any two
 * of the states thus alternate, and so overlap. All zero is none. */
typedef struct colex_interleaving {
    size_t count; /* twice the number of the witness's states, or 0 */
    colex_interleaved strings[2 * COLEX_MOST_INTERLEAVED];
    colex_strings letters; /* of all the strings; each is a word or a character */
} colex_interleaving;

/* Fills an empty interleaving for the result's witness. It stays empty, with COLEX_OK, if there is
 * no witness, if that has more than COLEX_MOST_INTERLEAVED states, if a string would need more than
 * COLEX_LONGEST_INTERLEAVED letters, or if the search would take more than linear time. On failure
 * it still needs its release. */
colex_status colex_interleaving_find(colex_context *context, const colex_result *result,
                                     colex_interleaving *interleaving);
void colex_interleaving_release(colex_interleaving *interleaving);
