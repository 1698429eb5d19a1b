/* A lower bound on the width of an NFA's language, without its DFA. docs/internals/search.md has
 * the method. */
#pragma once

#include "width/nfa_witness.h"

/* It must not move. All zero needs no release. */
typedef struct colex_nfa_bound {
    const colex_automaton *nfa;
    uint32_t enough;          /* a bound at which to stop, or 0 */
    colex_context owner;      /* charged for what lasts from one search to the next */
    colex_automaton *trimmed; /* NULL where `nfa` is */
    colex_automaton *reversed;
    uint32_t sample_size; /* of the next round, and */
    uint32_t last_sample_size;
    colex_nfa_witness best;
} colex_nfa_bound;

void colex_nfa_bound_init(colex_context *context, const colex_automaton *nfa, uint32_t enough,
                          colex_nfa_bound *bound);
void colex_nfa_bound_release(colex_nfa_bound *bound);

/* Raises the bound until it is enough, or else gives COLEX_END after a fixed effort. After a
 * failure the bound holds, and a later search goes on. `context` may be another thread's. */
colex_status colex_nfa_bound_search(colex_context *context, colex_nfa_bound *bound);

/* The bound so far, checked. */
colex_status colex_nfa_bound_result(colex_context *context, const colex_nfa_bound *bound,
                                    colex_result **result);
