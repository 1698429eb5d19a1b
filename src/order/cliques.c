#include "order/cliques.h"

#include "base/sort.h"

#include <math.h>

colex_interval colex_common_part(const colex_interval *of, const colex_state *states,
                                 uint32_t count)
{
    colex_interval common = {0, COLEX_NONE};
    for (uint32_t i = 0; i < count; i++) {
        common.inf = COLEX_MAX(common.inf, of[states[i]].inf);
        common.sup = COLEX_MIN(common.sup, of[states[i]].sup);
    }
    return common;
}

bool colex_all_overlap(const colex_interval *of, const colex_state *states, uint32_t count)
{
    const colex_interval common = colex_common_part(of, states, count);
    return common.inf < common.sup;
}

/* The first rank from `first` to `last` that most intervals hold, each holding its infimum but not
 * its supremum. None may end at `first` or begin after `last`. */
static colex_rank densest_by_counting(const colex_interval *of, const colex_state *states,
                                      uint32_t count, colex_rank first, colex_rank last,
                                      uint32_t *changes)
{
    memset(changes, 0, (last - first + (size_t)2) * sizeof *changes);
    for (uint32_t i = 0; i < count; i++) {
        const colex_interval interval = of[states[i]];
        changes[COLEX_MAX(interval.inf, first) - first]++;
        changes[COLEX_MIN(interval.sup, last + 1) - first]--;
    }
    colex_rank densest = first;
    for (uint32_t rank = first, open = 0, most = 0; rank <= last; rank++) {
        open += changes[rank - first];
        if (open > most) {
            most = open;
            densest = rank;
        }
    }
    return densest;
}

static colex_rank densest_by_sorting(const colex_interval *of, const colex_state *states,
                                     uint32_t count, colex_rank *work)
{
    colex_rank *const infs = work;
    colex_rank *const sups = work + count;
    for (uint32_t i = 0; i < count; i++) {
        infs[i] = of[states[i]].inf;
        sups[i] = of[states[i]].sup;
    }
    colex_sort32(infs, count);
    colex_sort32(sups, count);
    colex_rank densest = 0;
    for (uint32_t opened = 1, closed = 0, most = 0; opened <= count; opened++) {
        const colex_rank here = infs[opened - 1];
        while (closed < count && sups[closed] <= here)
            closed++;
        if (opened > closed + most) {
            most = opened - closed;
            densest = here;
        }
    }
    return densest;
}

/* The number of intervals at a rank rises up to the first supremum, and falls after the last
 * infimum. Between those two there are seldom more ranks than states. */
uint32_t colex_largest_clique(const colex_interval *of, colex_state *states, uint32_t count,
                              colex_rank *work)
{
    const colex_interval common = colex_common_part(of, states, count);
    if (common.inf < common.sup)
        return count;
    assert(common.sup > 0);
    const colex_rank first = common.sup - 1;
    const colex_rank point = common.inf - first + (size_t)2 <= 2 * (size_t)count
                                 ? densest_by_counting(of, states, count, first, common.inf, work)
                                 : densest_by_sorting(of, states, count, work);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const colex_interval interval = of[states[i]];
        states[kept] = states[i];
        kept += (interval.inf <= point) & (point < interval.sup);
    }
    return kept;
}

colex_cliques colex_cliques_make(colex_scratch *scratch, const colex_interval *of,
                                 colex_state states)
{
    colex_cliques cliques = {.context = scratch->context, .of = of};
    cliques.openings = COLEX_SCRATCH(scratch, uint64_t, states);
    cliques.closings = COLEX_SCRATCH(scratch, uint64_t, states);
    cliques.open = COLEX_SCRATCH(scratch, colex_state, states);
    cliques.slot = COLEX_SCRATCH(scratch, uint32_t, states);
    cliques.picks = COLEX_SCRATCH(scratch, uint32_t, states / 2);
    return cliques;
}

colex_status colex_cliques_begin(colex_cliques *cliques, const colex_state *states, uint32_t count,
                                 uint32_t size)
{
    cliques->size = size;
    cliques->count = 0;
    cliques->opened = 0;
    cliques->closed = 0;
    cliques->open_count = 0;
    cliques->picking = false;
    for (uint32_t i = 0; i < count; i++) {
        const colex_state state = states ? states[i] : i;
        if (cliques->of[state].inf == cliques->of[state].sup)
            continue;
        cliques->openings[cliques->count] = colex_pack(cliques->of[state].inf, state);
        cliques->closings[cliques->count] = colex_pack(cliques->of[state].sup, state);
        cliques->count++;
    }
    COLEX_TRY(colex_sort_long(cliques->context, cliques->openings, cliques->count));
    return colex_sort_long(cliques->context, cliques->closings, cliques->count);
}

/* Intervals are open at both ends, so at one rank they close first. */
static bool closes_first(const colex_cliques *cliques, uint32_t opened, uint32_t closed)
{
    return opened == cliques->count ||
           colex_high(cliques->closings[closed]) <= colex_high(cliques->openings[opened]);
}

static double binomial(uint32_t n, uint32_t k)
{
    double ways = k <= n;
    for (uint32_t i = 1; k <= n && i <= COLEX_MIN(k, n - k) && isfinite(ways); i++)
        ways = ways * (n - i + 1) / i;
    return ways;
}

colex_status colex_cliques_total(const colex_cliques *cliques, double *total)
{
    *total = 0;
    for (uint32_t opened = 0, closed = 0; opened < cliques->count && isfinite(*total);) {
        if (closes_first(cliques, opened, closed)) {
            closed++;
            continue;
        }
        COLEX_TICK(cliques->context, COLEX_MIN(cliques->size, 1 + opened - closed));
        *total += binomial(opened - closed, cliques->size - 1);
        opened++;
    }
    return COLEX_OK;
}

/* ways[k] counts the choices of k open states with distinct images. It is the coefficient of x^k in
 * the product of 1 + c x, where c is each image's count of open states. A state that opens or
 * closes has its image's factor divided out, and the new one multiplied in. */
colex_status colex_cliques_total_injective(const colex_cliques *cliques, const colex_state *image,
                                           uint32_t *open_images, uint64_t *ways, uint64_t *total)
{
    *total = 0;
    if (cliques->count < cliques->size)
        return COLEX_OK;
    memset(ways, 0, cliques->size * sizeof *ways);
    ways[0] = 1;
    for (uint32_t opened = 0, closed = 0; closed < cliques->count;) {
        const bool closes = closes_first(cliques, opened, closed);
        const uint64_t event = closes ? cliques->closings[closed] : cliques->openings[opened];
        uint32_t *const open = &open_images[image[colex_low(event)]];
        const uint32_t degree = COLEX_MIN(cliques->size - 1, opened - closed + 1);
        COLEX_TICK(cliques->context, degree);
        for (uint32_t k = 1; k <= degree; k++)
            ways[k] -= *open * ways[k - 1];
        *total += closes ? 0 : ways[cliques->size - 1];
        *open = closes ? *open - 1 : *open + 1;
        for (uint32_t k = degree; k > 0; k--)
            ways[k] += *open * ways[k - 1];
        closed += closes;
        opened += !closes;
    }
    return COLEX_OK;
}

static void notify(const colex_cliques *cliques, colex_running_set current, colex_state state,
                   bool enters)
{
    if (cliques->observer)
        cliques->observer(cliques->observer_data, current, state, enters);
}

static void notify_picks(const colex_cliques *cliques, uint32_t from, bool picked)
{
    for (uint32_t i = from; i < cliques->pick_count; i++)
        notify(cliques, cliques->current, cliques->open[cliques->picks[i]],
               picked == (cliques->current == COLEX_PICKED));
}

static void pick_from(colex_cliques *cliques, uint32_t from, uint32_t place)
{
    for (uint32_t i = from; i < cliques->pick_count; i++)
        cliques->picks[i] = place + i - from;
    notify_picks(cliques, from, true);
}

/* Moves to the lexicographically next choice of places, if there is one. */
static bool next_picks(colex_cliques *cliques)
{
    const uint32_t slack = cliques->open_count - 1 - cliques->pick_count;
    uint32_t stay = cliques->pick_count;
    while (stay && cliques->picks[stay - 1] == slack + stay - 1)
        stay--;
    notify_picks(cliques, stay ? stay - 1 : 0, false);
    if (stay)
        pick_from(cliques, stay - 1, cliques->picks[stay - 1] + 1);
    else
        notify(cliques, COLEX_PICKED, cliques->open[cliques->open_count - 1], false);
    return stay;
}

static void close_next(colex_cliques *cliques)
{
    const colex_state state = colex_low(cliques->closings[cliques->closed]);
    cliques->closed++;
    const colex_state last = cliques->open[--cliques->open_count];
    assert(cliques->slot[state] <= cliques->open_count);
    cliques->slot[last] = cliques->slot[state];
    cliques->open[cliques->slot[last]] = last;
    notify(cliques, COLEX_ALL_BUT_PICKED, state, false);
}

/* Returns whether enough intervals are open for a set. */
static bool open_next(colex_cliques *cliques)
{
    const colex_state state = colex_low(cliques->openings[cliques->opened]);
    cliques->opened++;
    cliques->slot[state] = cliques->open_count;
    cliques->open[cliques->open_count++] = state;
    notify(cliques, COLEX_ALL_BUT_PICKED, state, true);
    if (cliques->open_count < cliques->size)
        return false;
    const uint32_t left_out = cliques->open_count - cliques->size;
    cliques->current = left_out < cliques->size - 1 ? COLEX_ALL_BUT_PICKED : COLEX_PICKED;
    cliques->pick_count = COLEX_MIN(left_out, cliques->size - 1);
    notify(cliques, COLEX_PICKED, state, true);
    pick_from(cliques, 0, 0);
    return true;
}

bool colex_cliques_next(colex_cliques *cliques)
{
    cliques->picking = cliques->picking && next_picks(cliques);
    while (!cliques->picking && cliques->closed < cliques->count) {
        if (closes_first(cliques, cliques->opened, cliques->closed))
            close_next(cliques);
        else
            cliques->picking = open_next(cliques);
    }
    return cliques->picking;
}

void colex_cliques_members(const colex_cliques *cliques, colex_state *members)
{
    const uint32_t others = cliques->open_count - 1;
    *members++ = cliques->open[others];
    if (cliques->current == COLEX_PICKED) {
        for (uint32_t i = 0; i < cliques->pick_count; i++)
            *members++ = cliques->open[cliques->picks[i]];
        return;
    }
    for (uint32_t place = 0, pick = 0; place < others; place++) {
        if (pick < cliques->pick_count && cliques->picks[pick] == place)
            pick++;
        else
            *members++ = cliques->open[place];
    }
}
