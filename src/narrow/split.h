/* State splitting. A *split* of a DFA has one or more *copies* of each original state, which divide
 * that state's strings into consecutive stretches of the co-lex order. Each copy accepts and moves
 * as its original does, so the language is the same, but the width can be less.
 * docs/internals/narrowing.md has the method and its proofs, and trace.h the idea in brief. */
#pragma once

#include "order/intervals.h"

/* How the final trace is found. Only the tests choose one of the two algorithms alone. */
typedef enum colex_split_method {
    COLEX_SPLIT_BY_BOTH,
    COLEX_SPLIT_BY_ROUNDS,
    COLEX_SPLIT_BY_WORKLIST
} colex_split_method;

/* All zero is empty. */
typedef struct colex_split {
    /* Budgets that the caller may set, with 0 for none. Passing one gives COLEX_LIMIT, as passing a
     * limit of the context does. States and arcs are counted before any copies are joined. */
    uint64_t most_states;
    uint64_t most_arcs;
    uint64_t most_work; /* in reads from memory */

    /* Options that the caller may set. Splitting may give a width below the one that was asked for;
     * with `narrowest`, joining keeps to that lower width. */
    bool narrowest;
    colex_split_method method;

    /* The results. */
    colex_automaton *dfa;       /* its states are the copies, and have no names yet */
    colex_intervals *intervals; /* of `dfa`; if width 1 was asked for, they tell only the order */
    /* By original state, and one more. The copies of the state s are those from first[s] up to but
     * not including first[s + 1], in co-lex order. */
    colex_state *first;
    /* A lower bound on the states of every split of the width that was asked for. It holds after a
     * failure too, and is UINT64_MAX if there proved to be no such split. */
    uint64_t needed;
    uint64_t rounds; /* how many were run */
} colex_split;

/* Fills an empty split of a trimmed DFA, whose intervals are given, so that its width is at most
 * `width`. It takes the three steps below in turn. On failure the split still needs its release. */
colex_status colex_split_narrow(colex_context *context, const colex_automaton *original,
                                const colex_intervals *intervals, uint32_t width,
                                colex_split *split);

/* The first step fills the split, with at most `width` times the fewest copies possible. If no
 * split is that narrow, only a limit or a budget ends the work. */
colex_status colex_split_states(colex_context *context, const colex_automaton *original,
                                const colex_intervals *intervals, uint32_t width,
                                colex_split *split);

/* The second joins neighbouring copies until no two can be joined within `width`, which must be at
 * least the split's. O(m + n log n). */
colex_status colex_split_join(colex_context *context, const colex_automaton *original,
                              uint32_t width, colex_split *split);

/* The third gives COLEX_INTERNAL unless each copy accepts and moves as its original does, and the
 * split's intervals have a width of at most `width`. O(m). */
colex_status colex_split_check(colex_context *context, const colex_automaton *original,
                               uint32_t width, const colex_split *split);

/* Names the copies of a state v "v.1", "v.2" and so on, or "v" if there is only one. */
colex_status colex_split_name(colex_context *context, const colex_automaton *original,
                              colex_split *split);

void colex_split_release(colex_split *split);
