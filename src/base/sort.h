/* Sorting numbers in place, several times faster than qsort(). To sort records, pack the key above
 * the record's index in 64 bits. */
#ifndef COLEX_BASE_SORT_H
#define COLEX_BASE_SORT_H

#include <stddef.h>
#include <stdint.h>

void colex_sort32(uint32_t *numbers, size_t count);
void colex_sort64(uint64_t *numbers, size_t count);

/* Sorts, drops repeats, and returns how many are left. */
size_t colex_sort_distinct(uint32_t *numbers, size_t count);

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

#endif
