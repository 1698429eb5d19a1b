/* Sets of the core's states, and their images under each symbol: the inner loop of a walk. */
#pragma once

#include "automaton/successors.h"
#include "width/search/walk/bit_sets.h"

typedef struct colex_state_set {
    size_t at; /* in the stack's `cells` */
    uint32_t size;
    colex_symbol symbol; /* that it is the image under */
} colex_state_set;

typedef struct colex_set_stack colex_set_stack;

/* Pushes, by ascending symbol from `least`, the images of `set` with more than `floor` states. */
typedef colex_status colex_expander(colex_set_stack *stack, colex_state_set set, colex_symbol least,
                                    uint32_t floor);

/* Sets as bits where there is a table, and otherwise as lists in no particular order. */
struct colex_set_stack {
    colex_context *context;
    const colex_core *core;
    colex_bit_table bits;
    colex_expander *expand;
    colex_numbers cells;
    COLEX_VECTOR(colex_state_set) sets;
    uint64_t work;
    uint32_t *stamps; /* by state, the last image that had it */
    uint32_t stamp;
    uint64_t *sorting;           /* a bit for each state; 0 between uses */
    colex_successors successors; /* for a sparse core */
    colex_scratch scratch;
};

/* `bits` may be NULL. On failure the stack still needs its release. */
colex_status colex_set_stack_init(colex_set_stack *stack, colex_context *context,
                                  const colex_core *core, const colex_bit_table *bits);
void colex_set_stack_release(colex_set_stack *stack);

colex_status colex_set_stack_push(colex_set_stack *stack, const colex_state *states,
                                  uint32_t count);

/* Replaces `states` with a largest overlapping subset of the set. */
colex_status colex_set_largest_overlap(colex_set_stack *stack, colex_state_set set,
                                       colex_numbers *states);

/* Equal sets have equal hashes, and equal keys. Making a key reorders a list. */
uint64_t colex_set_hash(const colex_set_stack *stack, colex_state_set set);
colex_span colex_set_key(colex_set_stack *stack, colex_state_set set);
