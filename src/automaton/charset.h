/* Sets of characters, as lists of ranges. */
#pragma once

#include "automaton/alphabet.h"

/* Each item packs a range's first character above its last. In a normalized set the ranges ascend,
 * and no two touch. */
typedef COLEX_VECTOR(uint64_t) colex_charset;

/* Adds nothing if `first` is past `last`. */
colex_status colex_charset_add(colex_context *context, colex_charset *set, colex_char first,
                               colex_char last);
void colex_charset_normalize(colex_charset *set);

/* Adds the other case of its ASCII letters. */
colex_status colex_charset_add_other_case(colex_context *context, colex_charset *set);

/* Adds to `set` what the normalized `whole` has outside `part`, which it normalizes. */
colex_status colex_charset_add_difference(colex_context *context, colex_charset *set,
                                          const colex_charset *whole, colex_charset *part);

/* A class such as [:digit:] or \d. `ends` has the first and the last character of each range. */
typedef struct colex_named_class {
    const char *name; /* POSIX's, or NULL */
    char letter;      /* PCRE's, or 0 */
    colex_span ends;
} colex_named_class;

/* Each gives NULL if there is none. */
const colex_named_class *colex_class_named(colex_span name);
const colex_named_class *colex_class_lettered(char letter);
