#include "index/bit_vector.h"

colex_status colex_section_bits(colex_context *context, colex_section *section, uint64_t length)
{
    assert(!section->bytes);
    *section = (colex_section){.count = length, .bits = 1};
    section->bytes = colex_allocate(context, (size_t)colex_lines_for(length), COLEX_LINE_BYTES);
    return section->bytes ? COLEX_OK : COLEX_NO_MEMORY;
}

void colex_section_set_bit(const colex_section *section, uint64_t place)
{
    assert(place < section->count);
    uint8_t *const line = section->bytes + place / COLEX_LINE_BITS * COLEX_LINE_BYTES;
    line[sizeof(uint64_t) + place % COLEX_LINE_BITS / 8] |= (uint8_t)(1U << place % 8);
}

/* The word of counts that a line should have. It adds the line's ones to `*ones`. */
static uint64_t counts_of(const uint8_t *line, uint64_t *ones)
{
    uint64_t counts = *ones << 3 * COLEX_COUNT_BITS;
    uint64_t within = 0;
    for (unsigned word = 0; word < COLEX_LINE_BITS / 64; word++) {
        within += colex_count_ones(colex_line_word(line, word));
        if (word % 2)
            counts |= within << word / 2 * COLEX_COUNT_BITS;
    }
    *ones += within;
    return counts;
}

void colex_section_count_bits(const colex_section *section)
{
    uint64_t ones = 0;
    for (uint64_t index = 0; index < colex_lines_for(section->count); index++) {
        uint8_t *const line = section->bytes + index * COLEX_LINE_BYTES;
        colex_store_word(line, counts_of(line, &ones));
    }
}

bool colex_bit_vector_view(const colex_packed *stored, colex_bit_vector *vector)
{
    *vector = (colex_bit_vector){.lines = stored->bytes, .length = stored->count};
    for (uint64_t index = 0; index < colex_lines_for(vector->length); index++) {
        const uint8_t *const line = colex_line_at(vector, index);
        if (colex_load_word(line) != counts_of(line, &vector->ones))
            return false;
    }
    return vector->length < COLEX_MOST_BITS &&
           colex_bit_rank(vector, vector->length) == vector->ones;
}

/* AMD's cores before Zen 3 have PDEP, but take hundreds of cycles over it. */
static bool has_quick_deposit(void)
{
#ifdef __x86_64__
    return __builtin_cpu_supports("bmi2") && !__builtin_cpu_is("amdfam15h") &&
           !__builtin_cpu_is("amdfam17h");
#else
    return false;
#endif
}

colex_status colex_bit_vector_add_hints(colex_context *context, colex_bit_vector *vector)
{
    const size_t count = (size_t)(vector->ones / COLEX_ONES_PER_HINT) + 2;
    vector->hints = COLEX_NEW(context, uint32_t, count);
    if (!vector->hints)
        return COLEX_NO_MEMORY;
    vector->deposits = has_quick_deposit();
    uint32_t line = 0;
    for (size_t hint = 0; hint < count; hint++) {
        while (line + 1 < colex_lines_for(vector->length) &&
               colex_ones_before_line(colex_line_at(vector, line + 1)) <=
                   (uint64_t)hint * COLEX_ONES_PER_HINT)
            line++;
        vector->hints[hint] = line;
    }
    return COLEX_OK;
}
