/* Sets of characters, as lists of ranges. */
#pragma once

#include "automaton/alphabet.h"

/* Each item is a range, made by colex_pack(first, last). The ranges may overlap and come in any
 * order, unless the set is *normalized*: then they ascend, and no two overlap or are adjacent. */
typedef COLEX_VECTOR(uint64_t) colex_charset;

/* Adds a range, or nothing if `first` is past `last`. */
colex_status colex_charset_add(colex_context *context, colex_charset *set, colex_char first,
                               colex_char last);

/* Sorts and merges the ranges. The set keeps its characters. */
void colex_charset_normalize(colex_charset *set);

/* Adds the other case of each ASCII letter that the set has. */
colex_status colex_charset_add_other_case(colex_context *context, colex_charset *set);

/* Adds to `set` the characters of `whole` that are not in `part`. `whole` must be normalized, and
 * the call normalizes `part`. */
colex_status colex_charset_add_difference(colex_context *context, colex_charset *set,
                                          const colex_charset *whole, colex_charset *part);

/* A class such as [:digit:] or \d. */
typedef struct colex_named_class {
    const char *name; /* POSIX's, or NULL */
    char letter;      /* PCRE's, or 0 */
    colex_span ends;  /* two bytes for each range: its first character and its last */
} colex_named_class;

/* The class with this name, or with this lower-case letter. Each gives NULL if there is none. */
const colex_named_class *colex_class_named(colex_span name);
const colex_named_class *colex_class_lettered(char letter);
