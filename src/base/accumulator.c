#include "base/accumulator.h"

enum { WORDS_PER_SORTED = 12 }; /* scanning so many words costs as much as sorting one index */

colex_accumulator colex_accumulator_make(colex_scratch *scratch, uint32_t size)
{
    colex_accumulator sum = {.size = size};
    sum.words = COLEX_SCRATCH(scratch, uint32_t, size);
    sum.touched = COLEX_SCRATCH(scratch, uint32_t, (size_t)size + 1);
    return sum;
}

uint32_t colex_accumulator_drain(colex_accumulator *sum, colex_chunk *chunks)
{
    uint32_t *const words = sum->words;
    const uint32_t count = COLEX_MOVE(sum->count);
    if (count < sum->size / WORDS_PER_SORTED) {
        colex_sort32(sum->touched, count);
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t index = sum->touched[i];
            chunks[i] = colex_pack(index, words[index]);
            words[index] = 0;
        }
        return count;
    }
    uint32_t found = 0;
    for (uint32_t index = 0; found < count; index++) {
        const uint32_t word = words[index];
        words[index] = 0;
        chunks[found] = colex_pack(index, word); /* kept only if not 0, so that nothing branches */
        found += word != 0;
    }
    return count;
}
