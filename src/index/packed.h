/* Arrays of numbers of any one size, packed from the least bit of the first byte on, whatever the
 * machine's byte order. Eight bytes past an array's end must be readable. */
#pragma once

#include "base/text.h"

/* For the inner loops, which are compiled once more for processors that can count bits. */
#define COLEX_INLINE static inline __attribute__((always_inline))

enum { COLEX_MOST_PACKED_BITS = 57 };

/* All zero is empty. */
typedef struct colex_packed {
    const uint8_t *bytes;
    uint64_t count;
    unsigned bits; /* of each number; at least 1 */
} colex_packed;

COLEX_INLINE uint64_t colex_little_endian(uint64_t word)
{
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

COLEX_INLINE uint64_t colex_load_word(const uint8_t *bytes)
{
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return colex_little_endian(word);
}

static inline void colex_store_word(uint8_t *bytes, uint64_t word)
{
    word = colex_little_endian(word);
    memcpy(bytes, &word, sizeof word);
}

COLEX_INLINE uint64_t colex_low_bits(uint64_t word, unsigned count)
{
    return word & ((UINT64_C(1) << count) - 1);
}

COLEX_INLINE uint64_t colex_packed_at(const colex_packed *array, uint64_t index)
{
    const uint64_t bit = index * array->bits;
    return colex_low_bits(colex_load_word(array->bytes + bit / 8) >> bit % 8, array->bits);
}

/* An array of 8 bits a number, as text. */
static inline colex_span colex_packed_span(const colex_packed *array)
{
    return (colex_span){(const char *)array->bytes, (size_t)array->count};
}

/* ---- Making one ---- */

/* All zero is empty; colex_free() its `bytes`. */
typedef struct colex_section {
    uint8_t *bytes;
    uint64_t count;
    unsigned bits;
} colex_section;

/* The bits that the numbers up to `most` take; at least 1. */
unsigned colex_bits_for(uint64_t most);

/* Each fills an empty section: with zeros, with these numbers, or with these bytes. */
colex_status colex_section_zeros(colex_context *context, colex_section *section, uint64_t count,
                                 unsigned bits);
colex_status colex_section_numbers(colex_context *context, colex_section *section,
                                   const colex_numbers *numbers);
colex_status colex_section_text(colex_context *context, colex_section *section, colex_span text);

/* Sets a number that is still 0. */
void colex_section_set(const colex_section *section, uint64_t index, uint64_t number);

/* ---- Numbers in text: 7 bits a byte, the least first, with 128 added to all but the last ---- */

colex_status colex_varint_append(colex_context *context, colex_text *text, uint64_t number);

/* Each gives 0 or less text where the text ends early. */
uint64_t colex_varint_take(colex_span *text);
colex_span colex_bytes_take(colex_span *text, uint64_t count);
