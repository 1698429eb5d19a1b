/* A stack of sets of the core's states, and their images under each symbol: the inner loop of a
 * walk.
 *
 * The sets' contents lie in one array of 32-bit *cells*. With a bit table, a set is a bit set of a
 * fixed number of cells. Without one it is a list, with a state in each cell, in no particular
 * order. The owner pops sets by lowering the counts of `sets` and `cells`. */
#pragma once

#include "automaton/successors.h"
#include "width/search/walk/bit_sets.h"

typedef struct colex_state_set {
    size_t first_cell;   /* an index, since the cells move as the stack grows */
    uint32_t size;       /* in states */
    colex_symbol symbol; /* that it is the image under */
} colex_state_set;

typedef struct colex_set_stack colex_set_stack;

/* Pushes the images of `set` that have more than `threshold` states, under the symbols from
 * `least_symbol` on, in ascending order. */
typedef colex_status colex_image_pusher(colex_set_stack *stack, colex_state_set set,
                                        colex_symbol least_symbol, uint32_t threshold);

struct colex_set_stack {
    colex_context *context;
    const colex_core *core;
    colex_bit_table bits;            /* borrowed; all zero if the sets are lists */
    colex_image_pusher *push_images; /* the one that suits the core */
    colex_numbers cells;
    COLEX_VECTOR(colex_state_set) sets;
    uint64_t work; /* of every operation here, until the owner takes the count */

    /* Only for lists. Each image that is built gets a new stamp, with which it marks its states. */
    uint32_t *stamps; /* by state, the stamp of the last image that had it */
    uint32_t stamp;
    uint64_t *sorting_bits;      /* one for each state; all 0 between uses */
    colex_successors successors; /* for a core without a table */
    colex_scratch scratch;
};

/* Sets up an empty stack. `bits` may be NULL. On failure the stack still needs its release. */
colex_status colex_set_stack_init(colex_set_stack *stack, colex_context *context,
                                  const colex_core *core, const colex_bit_table *bits);
void colex_set_stack_release(colex_set_stack *stack);

static inline bool colex_set_stack_has_bits(const colex_set_stack *stack)
{
    return stack->bits.rows != NULL;
}

/* A set's contents. The pointer is valid until the next push. */
static inline uint32_t *colex_set_cells(const colex_set_stack *stack, colex_state_set set)
{
    return stack->cells.items + set.first_cell;
}

/* Pushes a set of distinct states, with the symbol 0. */
colex_status colex_set_stack_push(colex_set_stack *stack, const colex_state *states,
                                  uint32_t count);

/* Replaces `clique` with a largest overlapping subset of the set. */
colex_status colex_set_largest_clique(colex_set_stack *stack, colex_state_set set,
                                      colex_numbers *clique);

/* Equal sets have equal hashes, in whatever order their states are listed. */
uint64_t colex_set_hash(const colex_set_stack *stack, colex_state_set set);

/* Bytes that are equal exactly for equal sets, and valid until the next push. This sorts a list in
 * place. */
colex_span colex_set_key(colex_set_stack *stack, colex_state_set set);
