/* Which threshold the image search tries in its next iteration, and when it gives one up. This
 * decides only speed, since any threshold would be sound.
 *
 * The `goal` of these functions is the search's own threshold. An iteration that finishes there
 * settles the query, so none needs to go lower. */
#pragma once

#include "width/search/core/tuning.h"

typedef struct colex_iteration {
    uint32_t threshold; /* 0 where there has been no such iteration */
    double work;        /* of all threads */
} colex_iteration;

/* Before the first iteration, all is zero but `upper` and `least_work`. */
typedef struct colex_iterations {
    /* What these iterations have proved. Another strategy's better bound is left out of it, so that
     * this one's costs can be compared with that one's. */
    uint32_t upper;
    double least_work; /* that the last iteration is taken to have cost, in judging an overrun */
    colex_iteration current;
    colex_iteration last; /* that was finished */
    colex_iteration before_last;
} colex_iterations;

/* Makes a new iteration the current one. Its threshold is at least `goal`, and is below `upper` if
 * the goal is. `after_abandoned` tells that the one which it replaces was given up. */
void colex_iterations_begin(colex_iterations *iterations, bool after_abandoned, uint32_t goal);

/* Notes that the current iteration ran to its end. */
void colex_iterations_finish(colex_iterations *iterations);

/* The work that an iteration at the threshold `goal` is expected to take. */
double colex_iterations_estimate(const colex_iterations *iterations, uint32_t goal);

/* Whether the current iteration has cost far more than it was meant to. */
bool colex_iterations_overrun(const colex_iterations *iterations, const colex_tuning *tuning);
