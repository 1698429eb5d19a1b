/* Makes a scenario fail at each of its allocations in turn, and stops it at each of its ticks. */
#ifndef COLEX_TESTS_INJECTION_H
#define COLEX_TESTS_INJECTION_H

#include "colex.h"

/* Some calls of the library, which write their outcome to `out` only if all went well. */
typedef colex_status scenario(const void *data, FILE *out);

typedef struct outcome {
    colex_status status;
    char *text; /* for free() */
    size_t size;
} outcome;

/* One run, in which the allocation of this number, from 1, fails; none does for 0. */
outcome attempt(scenario *run, const void *data, size_t failing);

/* Asserts that each failure is reported, writes nothing and leaks nothing. A scenario that `copes`
 * may instead give its usual outcome. */
void try_all(scenario *run, const void *data, bool copes);

#endif
