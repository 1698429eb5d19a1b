/* Macros that all of the library uses. */
#pragma once

#include "colex.h"

#include <assert.h>

#define COLEX_PRINTF(text, first) __attribute__((format(printf, text, first)))

/* Returns from the caller on failure. */
#define COLEX_TRY(call)                     \
    do {                                    \
        const colex_status tried_ = (call); \
        if (tried_ != COLEX_OK)             \
            return tried_;                  \
    } while (0)

/* An assertion that would slow the work down, because it stands in an innermost loop or checks a
 * whole structure. It is always compiled, but runs only with -DCOLEX_COSTLY_ASSERTIONS, as in the
 * builds for the sanitizers. */
#ifdef COLEX_COSTLY_ASSERTIONS
#define COLEX_COSTLY_ASSERT(condition) assert(condition)
#else
#define COLEX_COSTLY_ASSERT(condition) ((void)(false && (condition)))
#endif

#define COLEX_MIN(a, b) ((a) < (b) ? (a) : (b))
#define COLEX_MAX(a, b) ((a) > (b) ? (a) : (b))
#define COLEX_COUNT(array) (sizeof(array) / sizeof *(array))

/* For a function that does nothing but prefetch. gcc drops the calls to one that it has not
 * inlined. */
#define COLEX_PREFETCHER static inline __attribute__((always_inline)) void

/* No state, symbol or index. */
#define COLEX_NONE UINT32_MAX
