/* A bitset is a plain array of 32-bit words, with one bit for each number below some bound. Nearly
 * always the numbers are the states of an NFA. The owner of a bitset keeps its length. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { COLEX_WORD_BITS = 32 };

/* The length in words of a bitset for the numbers below `bound`. */
static inline uint32_t colex_bitset_words(uint32_t bound)
{
    return (bound + COLEX_WORD_BITS - 1) / COLEX_WORD_BITS;
}

/* The bit that stands for a number within its word. */
static inline uint32_t colex_bitset_bit(uint32_t number)
{
    return 1U << (number % COLEX_WORD_BITS);
}

static inline bool colex_bitset_has(const uint32_t *bitset, uint32_t number)
{
    const uint32_t word = bitset[number / COLEX_WORD_BITS];
    return (word >> (number % COLEX_WORD_BITS)) & 1;
}

static inline void colex_bitset_add(uint32_t *bitset, uint32_t number)
{
    bitset[number / COLEX_WORD_BITS] |= colex_bitset_bit(number);
}

static inline void colex_bitset_remove(uint32_t *bitset, uint32_t number)
{
    bitset[number / COLEX_WORD_BITS] &= ~colex_bitset_bit(number);
}
