/* A sparse accumulator: an array of words that are ORed together in any order, and then read off in
 * ascending order, at a cost that follows the words touched and not the array's size. */
#pragma once

#include "base/memory.h"
#include "base/sort.h"

/* A word of a bit set that is not 0, with its index: colex_pack(index, word). */
typedef uint64_t colex_chunk;

typedef struct colex_accumulator {
    uint32_t *words;
    uint32_t *touched; /* the indexes of the words that are not 0, and room for one more */
    uint32_t count;    /* of those indexes */
    uint32_t size;     /* of `words` */
} colex_accumulator;

/* Takes its arrays from `scratch`, which the caller then tests. */
colex_accumulator colex_accumulator_make(colex_scratch *scratch, uint32_t size);

/* ORs each chunk into the word at its index. */
static inline void colex_accumulate(colex_accumulator *sum, const colex_chunk *chunks, size_t count)
{
    uint32_t *const words = sum->words;
    uint32_t *const touched = sum->touched;
    size_t used = sum->count;
    for (size_t i = 0; i < count; i++) {
        const uint32_t index = colex_high(chunks[i]);
        const uint32_t before = words[index];
        words[index] = before | colex_low(chunks[i]);
        touched[used] = index; /* counted only if it is new, so that nothing branches */
        used += !before;
    }
    sum->count = (uint32_t)used;
}

/* Writes the `sum->count` chunks, ascending, returns that count, and empties the accumulator. */
uint32_t colex_accumulator_drain(colex_accumulator *sum, colex_chunk *chunks);
