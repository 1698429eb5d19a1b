/* Bit mixing, for hashes and for seeded random numbers that are the same on every machine. */
#pragma once

#include <assert.h>
#include <stdint.h>

/* The finalizer of SplitMix64: a bijection in which every bit affects every other. */
static inline uint64_t colex_mix(uint64_t bits)
{
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

/* Start it as `colex_random random = {seed}`. */
typedef struct colex_random {
    uint64_t state;
} colex_random;

static inline uint64_t colex_random_next(colex_random *random)
{
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    return colex_mix(random->state);
}

/* From 0 to `bound` - 1, with a bias below 2^-32. */
static inline uint32_t colex_random_below(colex_random *random, uint32_t bound)
{
    assert(bound > 0);
    return (uint32_t)(colex_random_next(random) % bound);
}
