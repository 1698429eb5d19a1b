/* The memory of intervals, and the accessors that colex.h has for them. */
#include "order/intervals.h"

colex_status colex_intervals_allocate(colex_context *context, colex_state states,
                                      colex_intervals **intervals)
{
    colex_intervals *const made = COLEX_NEW(context, colex_intervals, 1);
    *intervals = made;
    if (!made)
        return COLEX_NO_MEMORY;
    made->states = states;
    made->of = COLEX_NEW(context, colex_interval, states);
    made->chain = COLEX_NEW(context, uint32_t, states);
    return made->of && made->chain ? COLEX_OK : COLEX_NO_MEMORY;
}

void colex_intervals_free(colex_intervals *intervals)
{
    if (!intervals)
        return;
    colex_free(intervals->of);
    colex_free(intervals->chain);
    colex_free(intervals);
}

size_t colex_intervals_width(const colex_intervals *intervals)
{
    return intervals->width;
}

/* colex.h counts ranks and chains from 1, and keeps 0 for a state that does not exist. */

size_t colex_intervals_inf_rank(const colex_intervals *intervals, colex_state state)
{
    return state < intervals->states ? intervals->of[state].inf + 1 : 0;
}

size_t colex_intervals_sup_rank(const colex_intervals *intervals, colex_state state)
{
    return state < intervals->states ? intervals->of[state].sup + 1 : 0;
}

size_t colex_intervals_chain(const colex_intervals *intervals, colex_state state)
{
    return state < intervals->states ? intervals->chain[state] + 1 : 0;
}
