/* A DFA whose states are split into parts, each for a stretch of the state's strings. */
#pragma once

#include "order/intervals.h"

/* The last two are for tests. */
typedef enum colex_split_method {
    COLEX_SPLIT_BY_BOTH,
    COLEX_SPLIT_BY_ROUNDS,
    COLEX_SPLIT_BY_REFINING
} colex_split_method;

/* All zero is empty. The caller may set the first four fields. */
typedef struct colex_split {
    uint64_t most_arcs; /* more than these two give COLEX_LIMIT; 0 for no limit */
    uint64_t most_work; /* in reads from memory */
    bool narrowest;     /* joining keeps the width that splitting gave, which may be less */
    colex_split_method method;
    colex_automaton *dfa;       /* of the parts, which have no names yet */
    colex_intervals *intervals; /* at width 1 they tell only the order */
    /* State s has the parts from first[s] up to but not including first[s + 1], in co-lex order. */
    colex_state *first;
    /* No way to split the states to the width that was asked for gives fewer parts. */
    uint64_t needed;
    uint64_t rounds; /* that it took */
} colex_split;

/* Fills an empty split of a trimmed DFA, whose width is at most `width`. It has at most `width`
 * times the fewest parts possible. Where no split is that narrow, only a limit ends the work. A
 * failure leaves `needed` sound, and the split still needs its release. */
colex_status colex_split_states(colex_context *context, const colex_automaton *whole,
                                const colex_intervals *intervals, uint32_t width,
                                colex_split *split);

/* Joins neighbouring parts until no two can be joined within `width`. O(m + n log n). */
colex_status colex_split_join(colex_context *context, const colex_automaton *whole, uint32_t width,
                              colex_split *split);

/* COLEX_INTERNAL unless each part accepts and moves as its state does, and the width holds. */
colex_status colex_split_check(colex_context *context, const colex_automaton *whole, uint32_t width,
                               const colex_split *split);

/* These three in turn. */
colex_status colex_split_narrow(colex_context *context, const colex_automaton *whole,
                                const colex_intervals *intervals, uint32_t width,
                                colex_split *split);

/* Names the parts after their states. */
colex_status colex_split_name(colex_context *context, const colex_automaton *whole,
                              colex_split *split);

void colex_split_release(colex_split *split);
