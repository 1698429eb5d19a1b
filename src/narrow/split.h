/* A minimum DFA whose states are split into parts, each for a stretch of the state's strings. */
#pragma once

#include "order/intervals.h"

/* All zero is empty. */
typedef struct colex_split {
    colex_automaton *dfa; /* of the parts, which have no names yet */
    colex_intervals *intervals;
    /* State s has the parts from first[s] up to but not including first[s + 1], in co-lex order. */
    colex_state *first;
    uint64_t needed; /* every DFA of the width that was asked for has at least this many states */
} colex_split;

/* Fills an empty split whose width is at most `width`, which must be at least the language's. It
 * has at most `width` times the fewest states possible. A failure leaves `needed` sound, and the
 * split still needs its release. */
colex_status colex_split_states(colex_context *context, const colex_automaton *minimum,
                                const colex_intervals *intervals, uint32_t width,
                                colex_split *split);

/* Joins neighbouring parts until no two can be joined within `width`. O(m + n log n). */
colex_status colex_split_join(colex_context *context, const colex_automaton *minimum,
                              uint32_t width, colex_split *split);

/* Names the parts, after it has checked that they accept the language of `minimum`. */
colex_status colex_split_finish(colex_context *context, const colex_automaton *minimum,
                                colex_split *split);

void colex_split_release(colex_split *split);
