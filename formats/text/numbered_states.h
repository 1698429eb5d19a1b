/* The states of a file that knows them only by number. A large number must cost no more than a
 * small one, so states are made last, when it is known how many are in use. */
#pragma once

#include "automaton/builder.h"

/* All zero is empty. */
typedef struct colex_numbered_states {
    uint32_t start;
    colex_numbers accepting;
    colex_numbers rejecting; /* those that the file lists as not accepting */
} colex_numbered_states;

/* For a builder with no states, whose edges have the file's numbers. Adds a state for each number
 * in use, in order and named by it, and makes the edges refer to these. */
colex_status colex_numbered_add_used(const colex_numbered_states *numbered, colex_builder *builder);

/* The same where all the numbers are below `count`. It adds the unused ones too, unless they far
 * outnumber the rest. */
colex_status colex_numbered_add_all(const colex_numbered_states *numbered, uint32_t count,
                                    colex_builder *builder);

void colex_numbered_states_release(colex_numbered_states *numbered);
