/* Sets of pairwise overlapping states, which are the cliques of the interval graph, by a sweep
 * along the ranks. */
#pragma once

#include "order/intervals.h"

/* The last infimum and the first supremum, in order exactly when all the states overlap. */
colex_interval colex_common_part(const colex_interval *of, const colex_state *states,
                                 uint32_t count);

/* Whether the states, at least one, overlap pairwise. */
bool colex_all_overlap(const colex_interval *of, const colex_state *states, uint32_t count);

/* Cuts `states` down to a largest overlapping subset, and returns its size. No state may have a
 * single string. `work` has room for 2 * `count` ranks. */
uint32_t colex_largest_clique(const colex_interval *of, colex_state *states, uint32_t count,
                              colex_rank *work);

/* An observer can follow the enumeration, in constant time a change, by keeping two running sets:
 * one of the picked states, and one of all open states but the picked. One is the current set. */
typedef enum colex_running_set { COLEX_PICKED, COLEX_ALL_BUT_PICKED } colex_running_set;
typedef void colex_observer(void *data, colex_running_set set, colex_state state, bool enters);

/* Every overlapping set of one size, once. When an interval opens, it is joined to each subset of
 * those that are open. A subset is named by its members or by the rest, whichever are fewer; then
 * lexicographic order changes fewer than two of them a step, on average. */
typedef struct colex_cliques {
    colex_context *context;
    const colex_interval *of;
    colex_observer *observer; /* may be NULL */
    void *observer_data;
    colex_running_set current; /* the one that equals the current set */

    uint32_t size;
    uint32_t count;
    uint64_t *openings; /* a rank above a state, sorted */
    uint64_t *closings;
    uint32_t opened;
    uint32_t closed;
    colex_state *open; /* the last is in every current set */
    uint32_t open_count;
    uint32_t *slot;  /* by state, in `open` */
    uint32_t *picks; /* ascending places in `open` */
    uint32_t pick_count;
    bool picking;
} colex_cliques;

/* Takes its arrays from `scratch`, which the caller then tests. */
colex_cliques colex_cliques_make(colex_scratch *scratch, const colex_interval *of,
                                 colex_state states);

/* Starts on the sets of `size` >= 1 among `count` states, or among the first `count` where
 * `states` is NULL. An enumeration that runs to its end leaves both running sets empty. */
colex_status colex_cliques_begin(colex_cliques *cliques, const colex_state *states, uint32_t count,
                                 uint32_t size);

/* How many sets the enumeration has in all. Exact up to 2^53. */
colex_status colex_cliques_total(const colex_cliques *cliques, double *total);

/* How many of them, modulo 2^64, have no two states with one `image`, by state. `open_images` has a
 * 0 for each image, and is left so. `ways` has room for the size of a set. */
colex_status colex_cliques_total_injective(const colex_cliques *cliques, const colex_state *image,
                                           uint32_t *open_images, uint64_t *ways, uint64_t *total);

/* Moves to the next set, if there is one, in constant amortized time. */
bool colex_cliques_next(colex_cliques *cliques);

/* Writes the current set, in no particular order. */
void colex_cliques_members(const colex_cliques *cliques, colex_state *members);
