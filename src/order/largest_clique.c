/* Tests a set of states for being a clique, and finds a largest clique within it.
 *
 * Say that an interval *covers* the rank r if inf <= r < sup, so that it spans the gap between the
 * ranks r and r + 1. States are a clique exactly when they all cover one rank, so a largest clique
 * is the states at a rank that is covered most often. */
#include "order/cliques.h"

#include "base/sort.h"

colex_interval colex_common_part(const colex_interval *of, const colex_state *states,
                                 uint32_t count)
{
    colex_interval common = {.inf = 0, .sup = COLEX_NONE};
    for (uint32_t i = 0; i < count; i++) {
        const colex_interval interval = of[states[i]];
        common.inf = COLEX_MAX(common.inf, interval.inf);
        common.sup = COLEX_MIN(common.sup, interval.sup);
    }
    return common;
}

bool colex_all_overlap(const colex_interval *of, const colex_state *states, uint32_t count)
{
    const colex_interval common = colex_common_part(of, states, count);
    return common.inf < common.sup;
}

/* One comparison does for two, since a rank below the infimum wraps round to a huge difference.
 * That lets the compiler do without a branch, which would be hard to predict. */
static bool covers(colex_interval interval, colex_rank rank)
{
    COLEX_COSTLY_ASSERT(interval.inf < interval.sup);
    return rank - interval.inf < interval.sup - interval.inf;
}

/* The first rank from `first` to `last` that is covered most often, by the prefix sums of an array
 * of differences. `changes` has room for those ranks and one more. */
static colex_rank most_covered_by_counting(const colex_interval *of, const colex_state *states,
                                           uint32_t count, colex_rank first, colex_rank last,
                                           uint32_t *changes)
{
    memset(changes, 0, (last - first + (size_t)2) * sizeof *changes);
    for (uint32_t i = 0; i < count; i++) {
        const colex_interval interval = of[states[i]];
        COLEX_COSTLY_ASSERT(interval.inf <= last && interval.sup > first);
        const colex_rank opens = COLEX_MAX(interval.inf, first);
        const colex_rank closes = COLEX_MIN(interval.sup, last + 1);
        changes[opens - first]++;
        changes[closes - first]--; /* it may wrap round, which the sums undo */
    }
    colex_rank best = first;
    uint32_t most_open = 0;
    uint32_t open = 0;
    for (colex_rank rank = first; rank <= last; rank++) {
        open += changes[rank - first];
        if (open > most_open) {
            most_open = open;
            best = rank;
        }
    }
    return best;
}

/* The first rank that is covered most often, by a sweep over the sorted infima and suprema. */
static colex_rank most_covered_by_sorting(const colex_interval *of, const colex_state *states,
                                          uint32_t count, colex_rank *work)
{
    colex_rank *const infima = work;
    colex_rank *const suprema = work + count;
    for (uint32_t i = 0; i < count; i++) {
        infima[i] = of[states[i]].inf;
        suprema[i] = of[states[i]].sup;
    }
    colex_sort32(infima, count);
    colex_sort32(suprema, count);

    colex_rank best = 0;
    uint32_t most_open = 0;
    uint32_t closed = 0;
    for (uint32_t opened = 1; opened <= count; opened++) {
        const colex_rank rank = infima[opened - 1];
        while (closed < count && suprema[closed] <= rank)
            closed++;
        if (opened > closed + most_open) {
            most_open = opened - closed;
            best = rank;
        }
    }
    return best;
}

uint32_t colex_largest_clique(const colex_interval *of, colex_state *states, uint32_t count,
                              colex_rank *work)
{
    const colex_interval common = colex_common_part(of, states, count);
    if (common.inf < common.sup)
        return count;

    /* No interval closes before the least supremum, and none opens after the greatest infimum. So
     * the best rank lies between those two, where there are seldom more ranks than states. */
    assert(common.sup > 0);
    const colex_rank first = common.sup - 1;
    const colex_rank last = common.inf;
    const bool counters_fit = last - first + (size_t)2 <= 2 * (size_t)count;
    colex_rank best = 0;
    if (counters_fit)
        best = most_covered_by_counting(of, states, count, first, last, work);
    else
        best = most_covered_by_sorting(of, states, count, work);

    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const colex_state state = states[i];
        states[kept] = state; /* the next state overwrites it, unless it is kept */
        if (covers(of[state], best))
            kept++;
    }
    COLEX_COSTLY_ASSERT(kept > 0 && colex_all_overlap(of, states, kept));
    return kept;
}
