/* A lower bound on the width of an NFA's language, without its DFA. docs/internals/search.md has
 * the method. */
#pragma once

#include "width/nfa_witness.h"

/* A search for such a bound, which can be stopped and taken up again. It must not move. All zero
 * needs no release. */
typedef struct colex_nfa_bound {
    const colex_automaton *nfa;
    uint32_t enough;           /* a bound at which to stop, or 0 */
    colex_context owner;       /* is charged for what lasts from one call to the next */
    colex_automaton *trimmed;  /* NULL if `nfa` needs no trimming */
    colex_automaton *reversed; /* of the trimmed NFA; NULL until the first search */
    uint32_t sample_size;      /* of the next round */
    uint32_t last_sample_size; /* no round has a larger one */
    colex_nfa_witness best;
} colex_nfa_bound;

/* Only notes what is to be done. The NFA must outlast the bound. */
void colex_nfa_bound_init(colex_context *context, const colex_automaton *nfa, uint32_t enough,
                          colex_nfa_bound *bound);
void colex_nfa_bound_release(colex_nfa_bound *bound);

/* Raises the bound until it is enough, or else gives COLEX_END after a fixed effort. After a
 * failure the bound holds, and a later search goes on. `context` may be another thread's. */
colex_status colex_nfa_bound_search(colex_context *context, colex_nfa_bound *bound);

/* Checks the bound so far on the NFA, and gives it as a result that has no minimum DFA. A witness
 * that fails the check is COLEX_INTERNAL. */
colex_status colex_nfa_bound_result(colex_context *context, const colex_nfa_bound *bound,
                                    colex_result **result);
