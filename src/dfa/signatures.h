/* Telling subsets apart by which of some suffixes they accept. Subsets with different signatures
 * are different states of the minimum DFA. */
#pragma once

#include "dfa/lazy_dfa.h"

/* All zero needs no release. */
typedef struct colex_signatures {
    colex_context *context;
    uint32_t words;     /* of a signature, which has a bit a suffix */
    uint32_t *of_state; /* of each state of the NFA, and then room for one more */
    uint32_t *room;
    colex_dictionary distinct; /* those that were met */
} colex_signatures;

/* Fills zeroed signatures. Each suffix is given as the state to which it leads, read backwards, in
 * the subset automaton of the reversed NFA; or as COLEX_NONE. */
colex_status colex_signatures_init(const colex_lazy_dfa *backward, const colex_numbers *suffixes,
                                   colex_signatures *signatures);
void colex_signatures_release(colex_signatures *signatures);

/* Numbers the distinct signatures from 0, in order of arrival. */
colex_status colex_signature_of(colex_signatures *signatures, colex_subset subset,
                                uint32_t *number);

/* Replaces the numbers of some distinct signatures with the places of fewer suffixes, which are
 * enough to tell all those apart. */
colex_status colex_separating_suffixes(const colex_signatures *signatures, colex_numbers *numbers);
