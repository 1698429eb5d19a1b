/* Cliques of the interval graph: sets of states that overlap pairwise.
 *
 * Intervals on a line overlap pairwise exactly when they all have a point in common. So every
 * question here is answered by a sweep along the ranks, with no graph. In each function `of` gives
 * the intervals by state. */
#pragma once

#include "order/intervals.h"

/* ---- One set of states (largest_clique.c) ---- */

/* The greatest infimum and the least supremum of the states. The first is less than the second
 * exactly when the states are a clique. */
colex_interval colex_common_part(const colex_interval *of, const colex_state *states,
                                 uint32_t count);

/* Whether the states, of which there is at least one, are a clique. */
bool colex_all_overlap(const colex_interval *of, const colex_state *states, uint32_t count);

/* Cuts `states` down to a largest clique among them, in the same order, and returns its size. No
 * state may have a single string. `work` has room for 2 * `count` numbers. */
uint32_t colex_largest_clique(const colex_interval *of, colex_state *states, uint32_t count,
                              colex_rank *work);

/* ---- All cliques of one size (cliques.c) ---- */

/* Listing the members of each clique would cost more than finding it. An observer can instead
 * follow the enumeration in constant amortized time, by keeping two sets, or hashes of them. It is
 * told whenever a state enters or leaves either. After each step, the set that the field `current`
 * names is the clique; cliques.c explains why there are two. */
typedef enum colex_running_set { COLEX_PICKED, COLEX_ALL_BUT_PICKED } colex_running_set;
typedef void colex_observer(void *data, colex_running_set set, colex_state state, bool enters);

/* An enumeration that gives every clique of one size once. */
typedef struct colex_cliques {
    colex_context *context;
    const colex_interval *of;
    colex_observer *observer;  /* the caller may set it, and otherwise it is NULL */
    void *observer_data;       /* for the observer's first argument */
    colex_running_set current; /* the observer's set that equals the current clique */

    /* The rest is private to cliques.c. */
    uint32_t size;      /* of each clique */
    uint32_t intervals; /* how many the sweep has, without those of single strings */
    uint64_t *openings; /* each infimum packed above its state, sorted */
    uint64_t *closings; /* the same for the suprema */
    uint32_t opened;    /* how many of the openings the sweep has passed */
    uint32_t closed;    /* and how many of the closings */
    colex_state *open;  /* the open states; the last is the newest while there is a clique */
    uint32_t open_count;
    uint32_t *index_in_open; /* by open state */
    uint32_t *picks;         /* ascending indexes into `open`, never of the newest state */
    uint32_t pick_count;
    bool has_clique; /* whether the last step gave one */
} colex_cliques;

/* An enumerator for states below `states`. It takes its arrays from `scratch`, which the caller
 * then tests. */
colex_cliques colex_cliques_make(colex_scratch *scratch, const colex_interval *of,
                                 colex_state states);

/* Starts on the cliques of `size` >= 1 among the `count` distinct `states`, or among the states
 * below `count` where `states` is NULL. It tells the observer nothing: the observer's sets must be
 * empty, as an enumeration that runs to its end leaves them. */
colex_status colex_cliques_begin(colex_cliques *cliques, const colex_state *states, uint32_t count,
                                 uint32_t size);

/* Counts all cliques of the enumeration that was begun, without listing them. Near 2^53 and above
 * the count is rounded, and it may be infinite. */
colex_status colex_cliques_total(const colex_cliques *cliques, double *total);

/* Counts, modulo 2^64, those cliques whose members have distinct targets. `target` is by state.
 * `open_by_target` has a 0 for each target, and has it again on success. `ways` has room for as
 * many numbers as a clique has members, unless the sweep has fewer intervals than that. */
colex_status colex_cliques_total_injective(const colex_cliques *cliques, const colex_state *target,
                                           uint32_t *open_by_target, uint64_t *ways,
                                           uint64_t *total);

/* Moves to the next clique in constant amortized time, or returns false at the end. */
bool colex_cliques_next(colex_cliques *cliques);

/* Writes the members of the current clique, in no particular order. */
void colex_cliques_members(const colex_cliques *cliques, colex_state *members);
