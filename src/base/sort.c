/* Most-significant-digit radix sort in place (the American flag sort), with insertion sort for
 * short stretches. Linear, and no deeper than a number has bytes. */
#include "base/sort.h"

#include "base/memory.h"
#include "base/threads.h"

#include <string.h>

enum { MOST_FOR_INSERTION = 48, DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };

/* The functions below take either size of number; once inlined, `size` is a constant. */
#define INLINE static inline __attribute__((always_inline))

INLINE uint64_t get(const void *numbers, size_t size, size_t at)
{
    return size == sizeof(uint32_t) ? ((const uint32_t *)numbers)[at]
                                    : ((const uint64_t *)numbers)[at];
}

INLINE void put(void *numbers, size_t size, size_t at, uint64_t value)
{
    if (size == sizeof(uint32_t))
        ((uint32_t *)numbers)[at] = (uint32_t)value;
    else
        ((uint64_t *)numbers)[at] = value;
}

INLINE void insertion_sort(void *numbers, size_t size, size_t count)
{
    for (size_t next = 1; next < count; next++) {
        const uint64_t value = get(numbers, size, next);
        size_t at = next;
        for (; at > 0 && get(numbers, size, at - 1) > value; at--)
            put(numbers, size, at, get(numbers, size, at - 1));
        put(numbers, size, at, value);
    }
}

/* Groups the numbers by one digit: the eight bits from the highest in which any two of them differ.
 * Returns whether the groups still need sorting. If so, that of digit d is from first[d] up to but
 * not including first[d + 1]. */
INLINE bool distribute(void *numbers, size_t size, size_t count, size_t first[DIGITS + 1])
{
    if (count <= MOST_FOR_INSERTION) {
        insertion_sort(numbers, size, count);
        return false;
    }
    uint64_t differing = DIGITS - 1; /* so that the shift is not negative */
    for (size_t at = 1; at < count; at++)
        differing |= get(numbers, size, at) ^ get(numbers, size, 0);
    const int shift = 64 - __builtin_clzll(differing) - DIGIT_BITS;
    memset(first, 0, (DIGITS + 1) * sizeof *first);
    for (size_t at = 0; at < count; at++)
        first[(get(numbers, size, at) >> shift) % DIGITS + 1]++;
    size_t next[DIGITS]; /* by digit: the group has only its own numbers before this index */
    for (size_t digit = 0; digit < DIGITS; digit++) {
        next[digit] = first[digit];
        first[digit + 1] += first[digit];
    }
    /* Each number goes to its group and displaces another, until one belongs in this group. */
    for (size_t digit = 0; digit < DIGITS; digit++)
        while (next[digit] < first[digit + 1]) {
            uint64_t value = get(numbers, size, next[digit]);
            while ((value >> shift) % DIGITS != digit) {
                const size_t home = (value >> shift) % DIGITS;
                const uint64_t displaced = get(numbers, size, next[home]);
                put(numbers, size, next[home], value);
                next[home]++;
                value = displaced;
            }
            put(numbers, size, next[digit], value);
            next[digit]++;
        }
    return shift > 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): one level a byte */
void colex_sort32(uint32_t *numbers, size_t count)
{
    size_t first[DIGITS + 1];
    if (distribute(numbers, sizeof *numbers, count, first))
        for (size_t digit = 0; digit < DIGITS; digit++)
            colex_sort32(numbers + first[digit], first[digit + 1] - first[digit]);
}

/* NOLINTNEXTLINE(misc-no-recursion): one level a byte */
void colex_sort64(uint64_t *numbers, size_t count)
{
    size_t first[DIGITS + 1];
    if (distribute(numbers, sizeof *numbers, count, first))
        for (size_t digit = 0; digit < DIGITS; digit++)
            colex_sort64(numbers + first[digit], first[digit + 1] - first[digit]);
}

typedef struct grouped_numbers {
    uint64_t *numbers;
    size_t first[DIGITS + 1];
} grouped_numbers;

/* Sorts the groups that begin at an index from `begin` up to `end`. */
static colex_status sort_groups(colex_context *context, void *data, size_t begin, size_t end)
{
    const grouped_numbers *const groups = data;
    for (size_t digit = 0; digit < DIGITS; digit++) {
        const size_t first = groups->first[digit];
        const size_t count = groups->first[digit + 1] - first;
        if (begin <= first && first < end)
            COLEX_TRY(colex_sort_long(context, groups->numbers + first, count));
    }
    return COLEX_OK;
}

/* It recurs through sort_groups(), one level a byte. */
colex_status colex_sort_long(colex_context *context, uint64_t *numbers, size_t count)
{
    COLEX_TICK(context, count);
    if (count < COLEX_STEPS_PER_POLL) {
        colex_sort64(numbers, count);
        return COLEX_OK;
    }
    grouped_numbers groups = {.numbers = numbers};
    if (!distribute(numbers, sizeof *numbers, count, groups.first))
        return COLEX_OK;
    return colex_in_parallel(context, sort_groups, &groups, count, count);
}

/* `spare` has room for half of the records. */
/* NOLINTNEXTLINE(misc-no-recursion): it halves the records */
static colex_status merge_sort(colex_context *context, char *records, size_t count, size_t size,
                               colex_comparison *compare, char *spare)
{
    if (count < 2)
        return COLEX_OK;
    const size_t half = count / 2;
    char *right = records + half * size;
    COLEX_TRY(merge_sort(context, records, half, size, compare, spare));
    COLEX_TRY(merge_sort(context, right, count - half, size, compare, spare));
    /* The gap from `out` to `right` is as large as what remains of the left half. Once it closes,
     * the rest of the right half is where it belongs. */
    memcpy(spare, records, half * size);
    char *left = spare;
    for (char *out = records; out != right; out += size) {
        COLEX_TICK(context, 1);
        const bool take_right = right != records + count * size && compare(right, left) < 0;
        char **const source = take_right ? &right : &left;
        memcpy(out, *source, size);
        *source += size;
    }
    return COLEX_OK;
}

colex_status colex_sort_records(colex_context *context, void *records, size_t count, size_t size,
                                colex_comparison *compare)
{
    COLEX_FREED char *const spare = colex_allocate(context, count / 2, size);
    return spare ? merge_sort(context, records, count, size, compare, spare) : COLEX_NO_MEMORY;
}

size_t colex_sort_distinct(uint32_t *numbers, size_t count)
{
    colex_sort32(numbers, count);
    size_t kept = 0;
    for (size_t at = 0; at < count; at++)
        if (!kept || numbers[at] != numbers[kept - 1]) {
            numbers[kept] = numbers[at];
            kept++;
        }
    return kept;
}
