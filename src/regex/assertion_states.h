/* The assertions of a pattern are its anchors and look-arounds. An *assertion state* is all that
 * those of one body know about the text so far, and all that they demand of the rest:
 *
 *   - the neighbour before the current position, and the kinds that may come after it;
 *   - for each look-around, the state of its DFA after the text so far, without a marker;
 *   - the pending assertions, which look_around.h explains.
 *
 * There are finitely many, and they are numbered as they arise. */
#pragma once

#include "regex/look_dfa.h"

typedef uint32_t colex_assertion_state;

/* Stands for an assertion state whose demands are known to be impossible to meet. */
#define COLEX_ASSERTION_FAILED COLEX_NONE

/* The assertion states of one body. */
typedef struct colex_assertions {
    /* The caller sets these, and zeroes the rest. */
    colex_context *context;
    const colex_minterms *minterms;
    colex_look_dfa *look_dfas;  /* by look-around; those of this body must be filled */
    colex_numbers look_arounds; /* those of this body, ascending; the release frees them */
    bool has_anchors;

    colex_dictionary keys;      /* by assertion state */
    COLEX_VECTOR(uint64_t) key; /* a copy of one key, to work on */
} colex_assertions;

void colex_assertions_release(colex_assertions *self);

/* Gives the assertion state at the start of the text. */
colex_status colex_assertions_start(colex_assertions *self, colex_assertion_state *start);

/* Each gives the assertion state that follows `from`, or COLEX_ASSERTION_FAILED. The first reads a
 * character of a minterm. The second passes a node that is an anchor or a look-around. */
colex_status colex_assertions_read(colex_assertions *self, colex_assertion_state from,
                                   colex_minterm minterm, colex_assertion_state *to);
colex_status colex_assertions_pass(colex_assertions *self, colex_assertion_state from,
                                   colex_node node, colex_assertion_state *to);

/* Finds whether all the demands of the state are met if the text ends here. */
colex_status colex_assertions_allow_end(colex_assertions *self, colex_assertion_state state,
                                        bool *allowed);
