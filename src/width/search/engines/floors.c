/* Floors fall so that each pass costs several times the one before. */
#include "width/search/engines/floors.h"

#include <math.h>

static const double growth_wanted = 8;
static const double growth_to_finish = 20; /* worth risking in order to save a pass */
static const double least_steepness = 0.5;
static const double close_floors = 0.1; /* on a logarithmic scale */

/* The floor at which a pass would cost `growth` times the last. While the work hardly grows, steps
 * double on a logarithmic scale. After that, its logarithm is taken to be linear in 1 / floor, as
 * in a random DFA, where k symbols leave about 2n / k states. */
static double predict(const colex_passes *passes, double growth)
{
    const uint32_t upper = passes->upper;
    const colex_pass last = passes->last;
    const colex_pass before = passes->before_last;
    if (!before.floor)
        return upper / 1.25;
    const double ratio = (double)before.floor / last.floor;
    if (last.work < 2 * before.work)
        return upper / (ratio * ratio);
    const double slope = log(last.work / before.work) / (1.0 / last.floor - 1.0 / before.floor);
    return 1 / (1.0 / last.floor + log(growth) / slope);
}

void colex_passes_begin(colex_passes *passes, bool after_abandoned, uint32_t goal)
{
    const uint32_t upper = passes->upper;
    assert(goal > 0 && upper > 0);
    double floor = predict(passes, growth_wanted);
    if (after_abandoned)
        floor = sqrt((double)upper * (passes->current.floor + 1));
    else if (predict(passes, growth_to_finish) <= goal)
        floor = goal;
    const uint32_t useful = COLEX_MIN((uint32_t)lround(floor), upper - 1);
    passes->current = (colex_pass){.floor = COLEX_MAX(goal, useful), .work = 1};
}

void colex_passes_finish(colex_passes *passes)
{
    passes->before_last = passes->last;
    passes->last = passes->current;
    passes->upper = COLEX_MIN(passes->upper, passes->current.floor);
}

/* The power of the floor by which the work has grown from one pass to a lower one. Floors that lie
 * close together say little. */
static double steepness(colex_pass high, colex_pass low)
{
    if (high.floor <= low.floor)
        return 0;
    return log(low.work / high.work) / (log((double)high.floor / low.floor) + close_floors);
}

double colex_passes_outlook(const colex_passes *passes, uint32_t goal)
{
    const colex_pass last = passes->last;
    const colex_pass current = passes->current;
    const double power =
        fmax(least_steepness,
             fmax(steepness(last, current), last.floor ? steepness(passes->before_last, last) : 0));
    return fmax(last.work * pow(fmax((double)last.floor / goal, 1), power),
                current.work * pow(fmax((double)current.floor / goal, 1), power));
}

bool colex_passes_overrun(const colex_passes *passes, const colex_tuning *tuning)
{
    return passes->current.work >
           tuning->pass_overrun * fmax(passes->last.work, passes->least_work);
}
