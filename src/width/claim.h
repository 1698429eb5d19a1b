/* What the annotations of our DOT or XML say of an automaton. None of it has been checked. */
#pragma once

#include "width/result.h"

/* All zero claims nothing. */
struct colex_claim {
    uint32_t power;       /* the p of the B that came with it, or 0 */
    colex_bounds bounds;  /* `lower` is 0 where the file is no result */
    colex_strings word;   /* each symbol's text */
    colex_numbers states; /* of the automaton as read */
    bool partial;         /* only the witness's cycles were written, not the whole DFA */
    bool altered;         /* the file has no fingerprint, and an option changed how it reads */
};

static inline bool colex_claim_lacks_minimum(const colex_claim *claim)
{
    return claim->partial && claim->bounds.upper == COLEX_UNKNOWN_UPPER;
}

/* Why such a claim is of no further use. */
#define COLEX_NO_MINIMUM                                                                          \
    "this is only the witness of a lower bound, since the minimum DFA was out of reach; go back " \
    "to the NFA"

void colex_claim_release(colex_claim *claim);

/* Fills an empty witness with the claimed one, in the symbols of `automaton`; COLEX_INVALID for a
 * symbol that it lacks. On failure the witness still needs its release. */
colex_status colex_claim_witness(colex_context *context, const colex_claim *claim,
                                 const colex_automaton *automaton, colex_witness *witness);

/* COLEX_INVALID unless it came with the whole automaton and claims a width. `otherwise` is the
 * message for one that claims none. */
colex_status colex_claim_require_result(colex_context *context, const colex_claim *claim,
                                        const char *otherwise);
