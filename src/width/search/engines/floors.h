/* Which floor the image search tries next, and when it gives one up. Any floor would be sound. */
#pragma once

#include "width/search/core/tuning.h"

typedef struct colex_pass {
    uint32_t floor;
    double work;
} colex_pass;

/* Before the first pass, all is zero but `upper` and `least_work`. */
typedef struct colex_passes {
    /* What these passes have proved. Another strategy's better bound is left out of it, so that
     * this one's costs can be compared with that one's. */
    uint32_t upper;
    double least_work; /* that a pass is taken to have cost */
    colex_pass current;
    colex_pass last; /* that was finished */
    colex_pass before_last;
} colex_passes;

/* Makes a new pass the current one, with a floor from `goal` to `upper` - 1 where there is one. */
void colex_passes_begin(colex_passes *passes, bool after_abandoned, uint32_t goal);

/* Notes that the current pass ran to its end. */
void colex_passes_finish(colex_passes *passes);

/* The work that a pass at the floor `goal` is expected to take. */
double colex_passes_outlook(const colex_passes *passes, uint32_t goal);

/* Whether the current pass has cost far more than it was planned to. */
bool colex_passes_overrun(const colex_passes *passes, const colex_tuning *tuning);
