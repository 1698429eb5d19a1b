/* Counts and lists the cliques of one size, as the paper's Algorithms 1 and 2 do.
 *
 * A sweep opens and closes the intervals in the order of their ranks. When an interval opens, it
 * overlaps exactly those of the earlier ones that are still open. So the cliques in which it is the
 * *newest* state consist of it and any size - 1 of the other open states. Each clique has one
 * newest state, and so comes once.
 *
 * Such a subset is named by its *picks*: its members or the states that it leaves out, whichever
 * are fewer. The picks go through their choices in lexicographic order. As they are at most half of
 * the states, a step changes fewer than two of them on average.
 *
 * Going from one way of naming to the other would change a whole set, so an observer keeps a set
 * for each. COLEX_PICKED has the newest state and the picks that are members. COLEX_ALL_BUT_PICKED
 * has all open states but the picks that are left out. */
#include "order/cliques.h"

#include "base/sort.h"

#include <math.h>

colex_cliques colex_cliques_make(colex_scratch *scratch, const colex_interval *of,
                                 colex_state states)
{
    colex_cliques cliques = {.context = scratch->context, .of = of};
    cliques.openings = COLEX_SCRATCH(scratch, uint64_t, states);
    cliques.closings = COLEX_SCRATCH(scratch, uint64_t, states);
    cliques.open = COLEX_SCRATCH(scratch, colex_state, states);
    cliques.index_in_open = COLEX_SCRATCH(scratch, uint32_t, states);
    cliques.picks = COLEX_SCRATCH(scratch, uint32_t, states / 2);
    return cliques;
}

colex_status colex_cliques_begin(colex_cliques *cliques, const colex_state *states, uint32_t count,
                                 uint32_t size)
{
    assert(size >= 1);
    cliques->size = size;
    cliques->intervals = 0;
    cliques->opened = 0;
    cliques->closed = 0;
    cliques->open_count = 0;
    cliques->has_clique = false;
    for (uint32_t i = 0; i < count; i++) {
        const colex_state state = states ? states[i] : i;
        const colex_interval interval = cliques->of[state];
        if (interval.inf == interval.sup)
            continue; /* a state with a single string overlaps nothing */
        cliques->openings[cliques->intervals] = colex_pack(interval.inf, state);
        cliques->closings[cliques->intervals] = colex_pack(interval.sup, state);
        cliques->intervals++;
    }
    COLEX_TRY(colex_sort_long(cliques->context, cliques->openings, cliques->intervals));
    return colex_sort_long(cliques->context, cliques->closings, cliques->intervals);
}

/* Whether the event after so many openings and closings is a closing. Intervals that only touch do
 * not overlap, so at one rank the closings come first. */
static bool closes_next(const colex_cliques *cliques, uint32_t opened, uint32_t closed)
{
    COLEX_COSTLY_ASSERT(closed <= opened && closed < cliques->intervals);
    if (opened == cliques->intervals)
        return true;
    return colex_high(cliques->closings[closed]) <= colex_high(cliques->openings[opened]);
}

/* ---- Counting ---- */

static double binomial(uint32_t n, uint32_t k)
{
    if (k > n)
        return 0;
    const uint32_t factors = COLEX_MIN(k, n - k);
    double ways = 1;
    for (uint32_t i = 1; i <= factors && isfinite(ways); i++)
        ways = ways * (n - i + 1) / i;
    return ways;
}

colex_status colex_cliques_total(const colex_cliques *cliques, double *total)
{
    *total = 0;
    uint32_t opened = 0;
    uint32_t closed = 0;
    while (opened < cliques->intervals && isfinite(*total)) {
        if (closes_next(cliques, opened, closed)) {
            closed++;
            continue;
        }
        const uint32_t others = opened - closed;
        COLEX_TICK(cliques->context, COLEX_MIN(cliques->size, 1 + others));
        *total += binomial(others, cliques->size - 1);
        opened++;
    }
    return COLEX_OK;
}

/* These divide and multiply a polynomial by 1 + c x. They keep its coefficients up to `degree`, and
 * are exact modulo 2^64, since the factor's constant term is 1. */

static void divide_by_factor(uint64_t *coefficients, uint32_t degree, uint64_t c)
{
    for (uint32_t k = 1; k <= degree; k++)
        coefficients[k] -= c * coefficients[k - 1];
}

static void multiply_by_factor(uint64_t *coefficients, uint32_t degree, uint64_t c)
{
    for (uint32_t k = degree; k > 0; k--)
        coefficients[k] += c * coefficients[k - 1];
}

/* ways[k] is the number of ways to choose k open states with distinct targets. If c open states
 * have one target, a choice takes one of those c or none. So ways[k] is the coefficient of x^k in
 * the product of 1 + c x over all targets. An event changes one c, and so replaces one factor. */
colex_status colex_cliques_total_injective(const colex_cliques *cliques, const colex_state *target,
                                           uint32_t *open_by_target, uint64_t *ways,
                                           uint64_t *total)
{
    *total = 0;
    if (cliques->intervals < cliques->size)
        return COLEX_OK;
    const uint32_t other_members = cliques->size - 1;
    memset(ways, 0, cliques->size * sizeof *ways);
    ways[0] = 1;
    uint32_t opened = 0;
    uint32_t closed = 0;
    while (closed < cliques->intervals) {
        const bool closes = closes_next(cliques, opened, closed);
        const uint64_t event = closes ? cliques->closings[closed] : cliques->openings[opened];
        const colex_state state = colex_low(event);
        uint32_t *const with_same_target = &open_by_target[target[state]];
        /* Higher coefficients are 0 before and after this event, for want of open states. */
        const uint32_t degree = COLEX_MIN(other_members, opened - closed + 1);
        COLEX_TICK(cliques->context, degree);

        /* Without its factor, the product counts the choices that avoid this state's target. */
        divide_by_factor(ways, degree, *with_same_target);
        if (closes) {
            COLEX_COSTLY_ASSERT(*with_same_target > 0);
            *with_same_target -= 1;
            closed++;
        } else {
            *total += ways[other_members];
            *with_same_target += 1;
            opened++;
        }
        multiply_by_factor(ways, degree, *with_same_target);
    }
    assert(other_members == 0 || ways[1] == 0); /* all factors are 1 again */
    return COLEX_OK;
}

/* ---- Listing ---- */

static void tell_observer(const colex_cliques *cliques, colex_running_set set, colex_state state,
                          bool enters)
{
    if (cliques->observer)
        cliques->observer(cliques->observer_data, set, state, enters);
}

/* Tells the observer that the picks from index `from` on have been made, or are being undone. */
static void tell_picks(const colex_cliques *cliques, uint32_t from, bool made)
{
    if (!cliques->observer)
        return;
    const bool picks_are_members = cliques->current == COLEX_PICKED;
    const bool enters = made == picks_are_members;
    for (uint32_t i = from; i < cliques->pick_count; i++) {
        const colex_state state = cliques->open[cliques->picks[i]];
        cliques->observer(cliques->observer_data, cliques->current, state, enters);
    }
}

/* Sets the picks from index `from` on to `first`, `first` + 1 and so on. */
static void pick_consecutive(colex_cliques *cliques, uint32_t from, uint32_t first)
{
    for (uint32_t i = from; i < cliques->pick_count; i++)
        cliques->picks[i] = first + (i - from);
    tell_picks(cliques, from, true);
}

static colex_state newest_state(const colex_cliques *cliques)
{
    return cliques->open[cliques->open_count - 1];
}

/* Goes to the first clique of the state that has just opened. */
static void begin_picks(colex_cliques *cliques)
{
    const uint32_t other_members = cliques->size - 1;
    const uint32_t left_out = cliques->open_count - cliques->size;
    cliques->current = left_out < other_members ? COLEX_ALL_BUT_PICKED : COLEX_PICKED;
    cliques->pick_count = COLEX_MIN(left_out, other_members);
    tell_observer(cliques, COLEX_PICKED, newest_state(cliques), true);
    pick_consecutive(cliques, 0, 0);
    cliques->has_clique = true;
}

/* Goes to the lexicographically next choice of picks: the last pick that can still grow does so by
 * one, and those after it follow on directly. After the last choice it undoes begin_picks(). */
static void advance_picks(colex_cliques *cliques)
{
    /* Pick i is at most `unpicked` + i, since the later picks need room after it. */
    const uint32_t unpicked = cliques->open_count - 1 - cliques->pick_count;
    uint32_t first_at_limit = cliques->pick_count;
    while (first_at_limit > 0 &&
           cliques->picks[first_at_limit - 1] == unpicked + first_at_limit - 1)
        first_at_limit--;

    if (first_at_limit > 0) {
        const uint32_t growing = first_at_limit - 1;
        tell_picks(cliques, growing, false);
        pick_consecutive(cliques, growing, cliques->picks[growing] + 1);
    } else {
        tell_picks(cliques, 0, false);
        tell_observer(cliques, COLEX_PICKED, newest_state(cliques), false);
        cliques->has_clique = false;
    }
}

static void open_interval(colex_cliques *cliques)
{
    const colex_state state = colex_low(cliques->openings[cliques->opened]);
    cliques->opened++;
    cliques->index_in_open[state] = cliques->open_count;
    cliques->open[cliques->open_count] = state;
    cliques->open_count++;
    tell_observer(cliques, COLEX_ALL_BUT_PICKED, state, true);
}

/* The last of the open states fills the gap that the closing one leaves. */
static void close_interval(colex_cliques *cliques)
{
    const colex_state state = colex_low(cliques->closings[cliques->closed]);
    cliques->closed++;
    const uint32_t gap = cliques->index_in_open[state];
    assert(gap < cliques->open_count);
    COLEX_COSTLY_ASSERT(cliques->open[gap] == state);
    cliques->open_count--;
    const colex_state last = cliques->open[cliques->open_count];
    cliques->open[gap] = last;
    cliques->index_in_open[last] = gap;
    tell_observer(cliques, COLEX_ALL_BUT_PICKED, state, false);
}

bool colex_cliques_next(colex_cliques *cliques)
{
    if (cliques->has_clique)
        advance_picks(cliques);
    while (!cliques->has_clique && cliques->closed < cliques->intervals) {
        if (closes_next(cliques, cliques->opened, cliques->closed)) {
            close_interval(cliques);
        } else {
            open_interval(cliques);
            if (cliques->open_count >= cliques->size)
                begin_picks(cliques);
        }
    }
    return cliques->has_clique;
}

void colex_cliques_members(const colex_cliques *cliques, colex_state *members)
{
    assert(cliques->has_clique);
    const uint32_t others = cliques->open_count - 1;
    members[0] = newest_state(cliques);
    colex_state *next_member = members + 1;
    if (cliques->current == COLEX_PICKED) {
        for (uint32_t i = 0; i < cliques->pick_count; i++) {
            *next_member = cliques->open[cliques->picks[i]];
            next_member++;
        }
    } else {
        uint32_t skipped = 0;
        for (uint32_t index = 0; index < others; index++) {
            if (skipped < cliques->pick_count && cliques->picks[skipped] == index) {
                skipped++;
            } else {
                *next_member = cliques->open[index];
                next_member++;
            }
        }
    }
    COLEX_COSTLY_ASSERT(next_member == members + cliques->size);
    COLEX_COSTLY_ASSERT(colex_all_overlap(cliques->of, members, cliques->size));
}
