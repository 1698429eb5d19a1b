/* The thresholds fall so that each iteration costs several times the one before. As in any
 * iterative deepening, all the earlier iterations together then cost little beside the last. How
 * far a threshold has to fall for that is extrapolated from the last two iterations. */
#include "width/search/engines/thresholds.h"

#include <math.h>

/* Ratios of an iteration's work to that of the one before. */
static const double wanted_growth = 8;
static const double growth_to_reach_goal = 20; /* worth risking in order to save an iteration */
static const double least_telling_growth = 2;  /* below it there is nothing to extrapolate from */

/* The first two iterations each divide the upper bound by this. */
static const double first_step = 1.25;

/* An estimate takes the work to grow with at least this power of 1 / threshold. */
static const double least_exponent = 0.5;
/* Two close thresholds say little, so this is added to the logarithm of their ratio. */
static const double exponent_damping = 0.1;

/* The threshold at which an iteration would cost `growth` times the last. */
static double predict_threshold(const colex_iterations *iterations, double growth)
{
    const colex_iteration last = iterations->last;
    const colex_iteration before = iterations->before_last;
    if (before.threshold == 0)
        return iterations->upper / first_step;

    /* While the work hardly grows, each step is twice the last on a logarithmic scale. */
    if (last.work < least_telling_growth * before.work) {
        const double last_step = (double)before.threshold / last.threshold;
        return iterations->upper / (last_step * last_step);
    }

    /* After that, the work's logarithm is taken to be linear in 1 / threshold. So it is in a random
     * DFA of n states, where a word of k symbols leaves about 2n / k of them. */
    const double last_inverse = 1.0 / last.threshold;
    const double before_inverse = 1.0 / before.threshold;
    const double slope = log(last.work / before.work) / (last_inverse - before_inverse);
    return 1 / (last_inverse + log(growth) / slope);
}

static double choose_threshold(const colex_iterations *iterations, bool after_abandoned,
                               uint32_t goal)
{
    if (after_abandoned) {
        /* Halfway, on a logarithmic scale, between what was too costly and what is proved. */
        const uint32_t least_untried = iterations->current.threshold + 1;
        return sqrt((double)iterations->upper * least_untried);
    }
    if (predict_threshold(iterations, growth_to_reach_goal) <= goal)
        return goal;
    return predict_threshold(iterations, wanted_growth);
}

void colex_iterations_begin(colex_iterations *iterations, bool after_abandoned, uint32_t goal)
{
    assert(goal > 0 && iterations->upper > 0);
    const uint32_t chosen = (uint32_t)lround(choose_threshold(iterations, after_abandoned, goal));
    const uint32_t below_upper = COLEX_MIN(chosen, iterations->upper - 1);
    /* The work begins at 1 so that it has a logarithm. */
    iterations->current = (colex_iteration){.threshold = COLEX_MAX(goal, below_upper), .work = 1};
}

void colex_iterations_finish(colex_iterations *iterations)
{
    assert(iterations->current.threshold > 0);
    iterations->before_last = iterations->last;
    iterations->last = iterations->current;
    iterations->upper = COLEX_MIN(iterations->upper, iterations->current.threshold);
}

/* The power of 1 / threshold with which the work grew from one iteration to a later one. It is 0
 * where either is missing, or the threshold did not fall. */
static double growth_exponent(colex_iteration earlier, colex_iteration later)
{
    if (later.threshold == 0 || earlier.threshold <= later.threshold)
        return 0;
    const double fall = log((double)earlier.threshold / later.threshold);
    return log(later.work / earlier.work) / (fall + exponent_damping);
}

/* The work at the threshold `goal`, if it grows with this exponent from that of one iteration. */
static double extrapolate(colex_iteration from, uint32_t goal, double exponent)
{
    const double fall = fmax((double)from.threshold / goal, 1);
    return from.work * pow(fall, exponent);
}

/* The current iteration's work is only what it has cost so far, so it counts only where it makes
 * the estimate worse. */
double colex_iterations_estimate(const colex_iterations *iterations, uint32_t goal)
{
    assert(goal > 0);
    const double finished_exponent = growth_exponent(iterations->before_last, iterations->last);
    const double current_exponent = growth_exponent(iterations->last, iterations->current);
    const double exponent = fmax(least_exponent, fmax(current_exponent, finished_exponent));
    return fmax(extrapolate(iterations->last, goal, exponent),
                extrapolate(iterations->current, goal, exponent));
}

bool colex_iterations_overrun(const colex_iterations *iterations, const colex_tuning *tuning)
{
    const double last_work = fmax(iterations->last.work, iterations->least_work);
    return iterations->current.work > tuning->iteration_overrun * last_work;
}
