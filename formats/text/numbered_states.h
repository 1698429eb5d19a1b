/* The states of a file that knows them only by number. A large number must cost no more than a
 * small one, so states are made last, when it is known how many are in use. */
#pragma once

#include "automaton/builder.h"

/* A line that says whether a state accepts. */
typedef struct colex_acceptance {
    uint32_t number;
    bool accepts;
} colex_acceptance;

/* All zero is empty. */
typedef struct colex_numbered_states {
    uint32_t start;
    COLEX_VECTOR(colex_acceptance) acceptances; /* in the file's order; a state's last one counts */
} colex_numbered_states;

/* For a builder with no states, whose edges have the file's numbers. Adds a state for each number
 * in use, in order and named by it, and makes the edges refer to these. */
colex_status colex_numbered_add_used(const colex_numbered_states *numbered, colex_builder *builder);

/* The same where all the numbers are below `count`. It adds the unused ones too, unless they far
 * outnumber the rest. */
colex_status colex_numbered_add_all(const colex_numbered_states *numbered, uint32_t count,
                                    colex_builder *builder);

void colex_numbered_states_release(colex_numbered_states *numbered);
