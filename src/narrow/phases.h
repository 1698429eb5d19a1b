/* The phase partition of a trace, and the reduction of the trace that it allows.
 *
 * A trace is cut from the left into *phases*, each as long as it can be with at most `width`
 * distinct states. Within a phase, LRU evicts no state that the phase has requested. So a request
 * between a state's first and last of the phase is a hit, and it has no effect on what is evicted
 * later: dropping it leaves every residence as it is. That holds whatever surrounds the trace, and
 * also in the trace's extensions, since strings reach no more states with a symbol appended.
 *
 * Any cache of `width` states misses at least once a phase. So the number of phases is a lower
 * bound on the states of every split of that width. */
#pragma once

#include "narrow/trace.h"

/* Where a state is requested in one phase. */
typedef struct colex_phase_requests {
    uint64_t phase; /* the number of the latest phase that requested the state, or 0 */
    size_t first;
    size_t last;
} colex_phase_requests;

typedef struct colex_trace_reducer {
    uint32_t width;
    /* The phases of all calls so far. No number is used twice, so `of` never has to be cleared. */
    uint64_t phases;
    colex_phase_requests *of; /* by state; zeroed before the first call */
} colex_trace_reducer;

/* Reduces `*count` requests in place to each state's first and last of each phase, and lowers
 * `*count` to match. `*phases` gets the number of phases. O(count). */
colex_status colex_trace_reduce(colex_context *context, colex_trace_reducer *reducer,
                                colex_request *requests, size_t *count, uint64_t *phases);
