/* Sorting numbers in place, several times faster than qsort(). To sort records, pack the key above
 * the record's index in 64 bits. */
#pragma once

#include "base/context.h"

void colex_sort32(uint32_t *numbers, size_t count);
void colex_sort64(uint64_t *numbers, size_t count);

/* colex_sort64() for an array as long as the input, on the context's threads. A stop can interrupt
 * it. */
colex_status colex_sort_long(colex_context *context, uint64_t *numbers, size_t count);

/* qsort(), but stable, and within the context's limits. After a failure the records are lost. */
typedef int colex_comparison(const void *a, const void *b);
colex_status colex_sort_records(colex_context *context, void *records, size_t count, size_t size,
                                colex_comparison *compare);

/* Sorts, drops repeats, and returns how many are left. */
size_t colex_sort_distinct(uint32_t *numbers, size_t count);

/* The index of the last of `count` ascending numbers that is at most `wanted`. One must be. */
static inline size_t colex_last_at_most(const uint32_t *numbers, size_t count, uint32_t wanted)
{
    assert(count > 0 && numbers[0] <= wanted);
    size_t low = 0;
    size_t high = count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (numbers[middle] <= wanted)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* Two numbers in one, which sorts by `high` and then by `low`. Comments say "high above low". */
static inline uint64_t colex_pack(uint32_t high, uint32_t low)
{
    return high * (UINT64_C(1) << 32) + low;
}

static inline uint32_t colex_high(uint64_t packed)
{
    return (uint32_t)(packed >> 32);
}

static inline uint32_t colex_low(uint64_t packed)
{
    return (uint32_t)packed;
}
