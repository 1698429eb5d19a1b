/* Reduces a trace one phase at a time: a pass finds the phase's end and each state's first request,
 * another finds the last requests, and a third moves those that are kept to the front. */
#include "narrow/phases.h"

/* Begins a phase at requests[begin], notes each state's first request in it, and returns its end.
 * A group is never divided between phases. */
static size_t find_phase(colex_trace_reducer *reducer, const colex_request *requests, size_t begin,
                         size_t count)
{
    reducer->phases++;
    uint32_t distinct_states = 0;
    size_t group_begin = begin;
    for (size_t at = begin; at < count; at++) {
        colex_prefetch_requested(requests + at, count - at, reducer->of, sizeof *reducer->of);
        if (colex_begins_group(requests[at]))
            group_begin = at;
        colex_phase_requests *const seen = &reducer->of[colex_requested_state(requests[at])];
        if (seen->phase == reducer->phases)
            continue;
        distinct_states++;
        if (distinct_states > reducer->width)
            return group_begin;
        seen->phase = reducer->phases;
        seen->first = at;
    }
    return count;
}

/* Moves what is kept of the phase from `begin` to `end` down to requests[kept], and returns where
 * it ends there. */
static size_t reduce_phase(colex_phase_requests *of, colex_request *requests, size_t begin,
                           size_t end, size_t kept)
{
    const colex_state first_state = colex_requested_state(requests[begin]);
    bool has_one_state = true;
    for (size_t at = begin; at < end; at++) {
        const colex_state state = colex_requested_state(requests[at]);
        of[state].last = at;
        if (state != first_state)
            has_one_state = false;
    }
    if (has_one_state) { /* its last request would only repeat its first */
        requests[kept] = colex_request_for(first_state, false);
        return kept + 1;
    }
    /* A group may lose its first request, and then the first one that is kept has to begin it. */
    bool group_is_begun = false;
    for (size_t at = begin; at < end; at++) {
        const colex_state state = colex_requested_state(requests[at]);
        if (colex_begins_group(requests[at]))
            group_is_begun = false;
        if (at == of[state].first || at == of[state].last) {
            requests[kept] = colex_request_for(state, group_is_begun);
            kept++;
            group_is_begun = true;
        }
    }
    return kept;
}

colex_status colex_trace_reduce(colex_context *context, colex_trace_reducer *reducer,
                                colex_request *requests, size_t *count, uint64_t *phases)
{
    const uint64_t earlier_phases = reducer->phases;
    size_t kept = 0;
    size_t begin = 0;
    while (begin < *count) {
        const size_t end = find_phase(reducer, requests, begin, *count);
        assert(begin < end); /* every group fits in a phase */
        kept = reduce_phase(reducer->of, requests, begin, end, kept);
        assert(kept <= end); /* no request is overwritten before it is read */
        COLEX_TICK(context, end - begin);
        begin = end;
    }
    *count = kept;
    *phases = reducer->phases - earlier_phases;
    return COLEX_OK;
}
