/* A depth-first walk of the graph S -> δ(S, a), over the sets that are larger than a floor.
 *
 * A set that comes again on the path is permuted by the word in between, so its largest
 * overlapping subset is a witness, which goes to the board. Symbols are tried in ascending order.
 */
#ifndef COLEX_WIDTH_SEARCH_WALK_H
#define COLEX_WIDTH_SEARCH_WALK_H

#include "width/search/images.h"
#include "width/search/memo.h"
#include "width/search/strategy.h"

/* How walks divide a search among threads and shards. The paths of length `depth` are numbered in
 * lexicographic order, after their roots. Every thread walks the tree above them, and takes a path
 * if no thread has taken it or a later one. */
typedef struct colex_split {
    uint32_t depth;
    uint64_t paths; /* from one root */
    uint32_t shard; /* from 0 */
    uint32_t shards;
    atomic_uint_fast64_t untaken;
} colex_split;

typedef struct colex_walk_rules {
    /* The floor is one less than the roots' size, whatever the board knows, and the memo takes
     * every set. */
    bool fixed_size;
    /* The root is all states. Then every suffix of a surviving word survives, so the least infinite
     * survivor is no larger than its suffixes, and only such words (prenecklaces) are tried. Sets
     * need not overlap, so those whose largest overlapping subset is too small are cut off. */
    bool from_all;
    const colex_bit_table *bits; /* may be NULL */
    colex_split *split;          /* may be NULL */
    colex_numbers *closing;      /* unless NULL, gets the states of each set that closes a cycle */
} colex_walk_rules;

/* A set on the path. */
typedef struct colex_step {
    colex_set set;
    uint64_t hash;
    uint64_t number;   /* of the path, down to the split's depth */
    size_t cells;      /* the stack's height before the images */
    uint32_t images;   /* where they begin among the stack's sets */
    uint32_t next;     /* the next of them to try */
    uint32_t period;   /* of the word so far, as a prenecklace */
    uint32_t collides; /* the nearest earlier step in its bucket, plus 1 */
    bool closed;       /* a cycle came back to it */
} colex_step;

typedef struct colex_walk {
    colex_context *context;
    colex_board *board;
    colex_walk_rules rules;
    uint32_t floor;
    colex_set_stack stack;
    COLEX_VECTOR(colex_step) path;
    colex_numbers buckets; /* by hash, the last step, plus 1 */
    colex_memo memo;
    colex_numbers members;
    colex_numbers word;
    uint32_t patience; /* sets between tests of overlap */
    uint32_t waited;
    uint32_t *burst_room;
    uint32_t burst_depth; /* the least at which a burst may succeed */
    int64_t burst_credit; /* in sets */
    uint64_t sets;        /* expanded since the last slice */
} colex_walk;

/* Sets up a zeroed walk, which must not move afterwards. A failed one still needs its release. */
colex_status colex_walk_init(colex_walk *walk, colex_context *context, colex_board *board,
                             colex_walk_rules rules);
void colex_walk_release(colex_walk *walk);

/* Drops the path and the memo, and sets the floor. Without a fixed size it rises with the board's.
 */
void colex_walk_reset(colex_walk *walk, uint32_t floor);

/* Starts from a root, the `index`th of the split, once the walk before has ended. */
colex_status colex_walk_start(colex_walk *walk, const colex_state *states, uint32_t count,
                              uint32_t index);

/* Goes on until the walk has ended or the slice is spent. */
colex_status colex_walk_run(colex_walk *walk, colex_slice *slice);

static inline bool colex_walk_ended(const colex_walk *walk)
{
    return !walk->path.count;
}

#endif
