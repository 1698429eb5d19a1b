/* A depth-first walk of the graph S -> δ(S, a), over the sets that are larger than a floor.
 *
 * A set that comes again on the path is permuted by the word in between, so its largest
 * overlapping subset is a witness, which is offered to the search. Symbols are tried in ascending
 * order. walk.c decides what may be skipped, and holds nothing else; docs/internals/soundness.md
 * has the proof. */
#pragma once

#include "width/search/walk/burst.h"
#include "width/search/walk/division.h"
#include "width/search/walk/memo.h"

typedef struct colex_walk_rules {
    /* The floor is one less than the roots' size, whatever the search's bounds are, and the memo
     * takes every set. */
    bool fixed_size;
    /* The one root is all states, and only prenecklaces are tried. Otherwise the states of each
     * root must overlap. */
    bool from_all;
    const colex_bit_table *bits; /* may be NULL */
    colex_division *division;    /* may be NULL */
    colex_numbers *closing;      /* unless NULL, gets the states of each set that closes a cycle */
} colex_walk_rules;

typedef struct colex_walk {
    colex_context *context;
    colex_search *search;
    colex_walk_rules rules;
    /* A set's images cost more than looking it up, so they are taken only of a set that is new. */
    bool expands_last;
    uint32_t floor;
    colex_set_stack stack;
    colex_path path;
    colex_memo memo;
    colex_bursts bursts;
    colex_witness witness; /* room for one */
    uint64_t sets;         /* expanded since the last slice */
} colex_walk;

/* Sets up a zeroed walk, which must not move afterwards. A failed one still needs its release. */
colex_status colex_walk_init(colex_walk *walk, colex_context *context, colex_search *search,
                             colex_walk_rules rules);
void colex_walk_release(colex_walk *walk);

/* Drops the path and the memo, and sets the floor. Without a fixed size it follows the search's. */
void colex_walk_reset(colex_walk *walk, uint32_t floor);

/* Starts from a root above the floor, once the walk before has ended. With a division, `index` is
 * the root's number, and must ascend from one reset to the next. */
colex_status colex_walk_start(colex_walk *walk, const colex_state *states, uint32_t count,
                              uint32_t index);

/* Goes on until the walk has ended or the slice is spent. */
colex_status colex_walk_run(colex_walk *walk, colex_slice *slice);

static inline bool colex_walk_ended(const colex_walk *walk)
{
    return !walk->path.steps.count;
}
