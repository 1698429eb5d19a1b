/* The minimum DFA of a union, built from the minimum DFAs of its patterns, two at a time. */
#pragma once

#include "automaton/builder.h"

#include <limits.h>

enum { COLEX_MOST_PARTIAL_UNIONS = sizeof(size_t) * CHAR_BIT + 1 };

/* All zero but for `context` is empty. After a failure it can only be released. */
typedef struct colex_pattern_union {
    colex_context *context;
    size_t patterns; /* how many have been added */
    /* A stack, with a DFA for each bit that is set in `patterns`, from the highest down. That of
     * bit k is the union of 2^k patterns. One more stands on top while it is being added. */
    colex_automaton *dfas[COLEX_MOST_PARTIAL_UNIONS];
    size_t count;
} colex_pattern_union;

void colex_pattern_union_release(colex_pattern_union *self);

/* Adds the minimum DFA of a pattern, which it takes over, on failure too. */
colex_status colex_pattern_union_add(colex_pattern_union *self, colex_automaton *dfa);

/* Gives the minimum DFA of all that were added, of which there must be at least one. Its states
 * have their numbers for names. */
colex_status colex_pattern_union_finish(colex_pattern_union *self, colex_automaton **dfa);
