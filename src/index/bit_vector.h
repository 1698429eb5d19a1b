/* Bit vectors with rank and select. A *line* is one cache line: a word of counts and seven words of
 * bits. The counts are the ones before the line, above those in its first six, four and two words,
 * so a rank reads one line and counts two words. */
#pragma once

#include "index/packed.h"

enum {
    COLEX_LINE_BYTES = 64,
    COLEX_LINE_BITS = 7 * 64,
    COLEX_COUNT_BITS = 9, /* of each count within a line */
    COLEX_ONES_PER_HINT = 128
};

#define COLEX_MOST_BITS (UINT64_C(1) << 37)

/* All zero is empty. */
typedef struct colex_bit_vector {
    const uint8_t *lines;
    uint64_t length;
    uint64_t ones;
    uint32_t *hints; /* the line of every COLEX_ONES_PER_HINT-th one, and then the last line */
    bool deposits;   /* select uses the instruction PDEP */
} colex_bit_vector;

/* The place after the last bit has a rank too, so it lies in a line. */
static inline uint64_t colex_lines_for(uint64_t length)
{
    return length / COLEX_LINE_BITS + 1;
}

/* Fills an empty section with zero bits; sets one; and writes the counts once all are set. */
colex_status colex_section_bits(colex_context *context, colex_section *section, uint64_t length);
void colex_section_set_bit(const colex_section *section, uint64_t place);
void colex_section_count_bits(const colex_section *section);

/* Makes a view of stored lines. False if their counts are wrong. */
bool colex_bit_vector_view(const colex_packed *stored, colex_bit_vector *vector);

/* Prepares a vector for select; colex_free() its `hints`. */
colex_status colex_bit_vector_add_hints(colex_context *context, colex_bit_vector *vector);

COLEX_INLINE unsigned colex_count_ones(uint64_t word)
{
    return (unsigned)__builtin_popcountll(word);
}

COLEX_INLINE const uint8_t *colex_line_at(const colex_bit_vector *vector, uint64_t line)
{
    return vector->lines + line * COLEX_LINE_BYTES;
}

COLEX_INLINE uint64_t colex_line_word(const uint8_t *line, uint64_t word)
{
    return colex_load_word(line + sizeof(uint64_t) * (1 + word));
}

COLEX_INLINE uint64_t colex_ones_before_line(const uint8_t *line)
{
    return colex_load_word(line) >> 3 * COLEX_COUNT_BITS;
}

/* Within the line, before its words 2 * `pair` and the next. */
COLEX_INLINE unsigned colex_ones_before_pair(const uint8_t *line, uint64_t pair)
{
    const uint64_t counts = colex_load_word(line) << COLEX_COUNT_BITS;
    return (unsigned)colex_low_bits(counts >> pair * COLEX_COUNT_BITS, COLEX_COUNT_BITS);
}

/* The line that has a place. The product divides by 7, exactly for places below COLEX_MOST_BITS. */
COLEX_INLINE uint64_t colex_line_of(uint64_t place)
{
    return (place / 64) * UINT64_C(0x92492493) >> 34;
}

/* The bits from a place to the end of its word, which has 64 - place % 64 of them. */
COLEX_INLINE uint64_t colex_bits_from(const colex_bit_vector *vector, uint64_t place)
{
    return colex_line_word(vector->lines, place / 64 + colex_line_of(place)) >> place % 64;
}

COLEX_INLINE bool colex_bit_at(const colex_bit_vector *vector, uint64_t place)
{
    return colex_bits_from(vector, place) & 1;
}

/* The ones before a place, which is at most the length. Nothing branches. */
COLEX_INLINE uint64_t colex_bit_rank(const colex_bit_vector *vector, uint64_t place)
{
    const uint8_t *const line = colex_line_at(vector, colex_line_of(place));
    const uint64_t word = place / 64 - 7 * colex_line_of(place);
    /* Before an even word lies the end of another pair, or the counts. */
    const uint64_t first_of_pair = colex_load_word(line + sizeof(uint64_t) * word) & -(word & 1);
    return colex_ones_before_line(line) + colex_ones_before_pair(line, word / 2) +
           colex_count_ones(first_of_pair) +
           colex_count_ones(colex_low_bits(colex_line_word(line, word), place % 64));
}

/* How many of the bytes, each below 128, are at most `number`. */
COLEX_INLINE unsigned colex_bytes_at_most(uint64_t bytes, unsigned number)
{
    const uint64_t ones = UINT64_MAX / 0xFF;
    return colex_count_ones(((number * ones | 0x80 * ones) - bytes) & 0x80 * ones);
}

/* The place of the one that has `rank` others before it. Without PDEP, running sums of the bytes'
 * ones find its byte, and running sums of that byte's bits find the bit (Vigna's broadword select).
 */
COLEX_INLINE unsigned colex_word_select(const colex_bit_vector *vector, uint64_t word,
                                        unsigned rank)
{
#ifdef __x86_64__
    if (vector->deposits) {
        __asm__ volatile("pdep %0, %1, %0" : "+r"(word) : "r"(UINT64_C(1) << rank));
        return (unsigned)__builtin_ctzll(word);
    }
#endif
    (void)vector;
    const uint64_t ones = UINT64_MAX / 0xFF;
    uint64_t sums = word - (word >> 1 & 0x55 * ones);
    sums = (sums & 0x33 * ones) + (sums >> 2 & 0x33 * ones);
    sums = ((sums + (sums >> 4)) & 0x0F * ones) * ones;
    const unsigned place = 8 * colex_bytes_at_most(sums, rank);
    const unsigned rest = rank - (unsigned)(sums << 8 >> place & 0xFF);
    const uint64_t spread = (word >> place & 0xFF) * ones & UINT64_C(0x8040201008040201);
    return place + colex_bytes_at_most(((spread + 0x7F * ones) >> 7 & ones) * ones, rest);
}

/* The place of the one that has `rank` others before it. There must be one, and hints. */
COLEX_INLINE uint64_t colex_bit_select(const colex_bit_vector *vector, uint64_t rank)
{
    uint64_t low = vector->hints[rank / COLEX_ONES_PER_HINT];
    uint64_t high = vector->hints[rank / COLEX_ONES_PER_HINT + 1];
    while (high - low > 1) {
        const uint64_t middle = (low + high) / 2;
        if (colex_ones_before_line(colex_line_at(vector, middle)) <= rank)
            low = middle;
        else
            high = middle;
    }
    low += (high - low) & (colex_ones_before_line(colex_line_at(vector, high)) <= rank);
    const uint8_t *const line = colex_line_at(vector, low);
    unsigned rest = (unsigned)(rank - colex_ones_before_line(line));
    unsigned pair = 0;
    for (unsigned later = 1; later < 4; later++)
        pair += colex_ones_before_pair(line, later) <= rest;
    rest -= colex_ones_before_pair(line, pair);
    const unsigned in_first = colex_count_ones(colex_line_word(line, 2 * (uint64_t)pair));
    const unsigned second = in_first <= rest;
    const unsigned word = 2 * pair + second;
    return low * COLEX_LINE_BITS + (uint64_t)word * 64 +
           colex_word_select(vector, colex_line_word(line, word), rest - (in_first & -second));
}
