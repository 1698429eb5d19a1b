/* A depth-first walk of the graph S -> δ(S, a), over the sets that are larger than a threshold.
 *
 * A set that comes again on the path is permuted by the word in between. Its largest clique is then
 * a witness, which the walk offers to the search. Symbols are tried in ascending order.
 *
 * A strategy resets the walk to a threshold, and then for each root starts it and runs it until it
 * has ended. walk.c decides what may be skipped; docs/internals/soundness.md has the proof. */
#pragma once

#include "width/search/walk/memo.h"
#include "width/search/walk/tree_search.h"
#include "width/search/walk/work_split.h"

typedef struct colex_walk_options {
    /* The walk is one of B, whose sets all have one size. The threshold then stays one below that
     * size, whatever the search's bounds are, and the memo takes every set. */
    bool fixed_size;
    /* The one root is the set of all states, and only prenecklaces are tried. Otherwise each root
     * must be a clique. */
    bool from_all_states;
    const colex_bit_table *bits; /* NULL, or an empty table, keeps the sets as lists */
    colex_work_split *split;     /* NULL leaves all subtrees to this walk */
    /* Unless it is NULL, the states of each set at which a cycle closes are appended to this. */
    colex_numbers *closing_sets;
} colex_walk_options;

typedef struct colex_walk {
    colex_context *context;
    colex_search *search;
    colex_walk_options options;
    /* A set's images cost more than looking it up, so they are taken only of a set that is new.
     * Otherwise they are taken first, since a set with no large image needs no lookup. */
    bool looks_up_first;
    uint32_t threshold; /* sets of at most so many states are cut off */
    colex_set_stack stack;
    colex_path path;
    colex_memo memo;
    colex_tree_searcher tree_searcher;
    colex_witness witness; /* working room */
    uint64_t sets;         /* examined, and not yet counted in a time slice */
} colex_walk;

/* Sets up a zeroed walk, which must not move afterwards. A failed one still needs its release. */
colex_status colex_walk_init(colex_walk *walk, colex_context *context, colex_search *search,
                             colex_walk_options options);
void colex_walk_release(colex_walk *walk);

/* Drops the path and the memo, and sets the threshold. Unless the size is fixed, the threshold
 * rises afterwards whenever the search's passes it. */
void colex_walk_reset(colex_walk *walk, uint32_t threshold);

/* Starts from a root of `count` distinct states. The walk from the last root must have ended. With
 * a work split, `root_index` numbers the root, and must ascend between two resets. */
colex_status colex_walk_start(colex_walk *walk, const colex_state *states, uint32_t count,
                              uint32_t root_index);

/* Goes on until the walk has ended or the slice is spent, and adds its work to the slice. */
colex_status colex_walk_run(colex_walk *walk, colex_time_slice *slice);

/* Whether nothing is left to do from the last root. */
static inline bool colex_walk_ended(const colex_walk *walk)
{
    return walk->path.steps.count == 0;
}
