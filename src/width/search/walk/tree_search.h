/* When to try a tree search in place of the walk, and from what.
 *
 * A tree search follows all words from one set with no path and no memo, and so is several times
 * faster than the walk; bit_sets.c has its loop. It cannot find a witness. The walk relies on one
 * thing: a tree search succeeds only if every word falls to the threshold. */
#pragma once

#include "width/search/core/tuning.h"
#include "width/search/walk/path.h"

/* What one walk keeps between its tree searches. Set `tuning` and zero the rest to begin, and
 * colex_free() the `room` to end. */
typedef struct colex_tree_searcher {
    const colex_tuning *tuning;
    uint32_t *room;       /* NULL until the first search */
    uint32_t least_depth; /* on the path; nearer to the root, subtrees are too large */
    int64_t credit;       /* in sets; no search is tried while it is negative */
    uint64_t sets;        /* expanded, and not yet counted by the walk */
} colex_tree_searcher;

/* True only if no infinite word goes on from the path's candidate through sets of more than
 * `threshold` states; with `only_prenecklaces`, none whose prefixes are all prenecklaces. False
 * proves nothing. The stack must keep its sets as bits. */
bool colex_tree_searcher_try(colex_tree_searcher *searcher, colex_set_stack *stack,
                             const colex_path *path, uint32_t threshold, bool only_prenecklaces);
