#include "index/packed.h"

enum { VARINT_BITS = 7, VARINT_MORE = 1 << VARINT_BITS };

unsigned colex_bits_for(uint64_t most)
{
    return 64 - (unsigned)__builtin_clzll(most | 1);
}

colex_status colex_section_zeros(colex_context *context, colex_section *section, uint64_t count,
                                 unsigned bits)
{
    assert(!section->bytes && bits >= 1 && bits <= COLEX_MOST_PACKED_BITS);
    *section = (colex_section){.count = count, .bits = bits};
    section->bytes = colex_allocate(context, (size_t)(count * bits / 64 + 2), sizeof(uint64_t));
    return section->bytes ? COLEX_OK : COLEX_NO_MEMORY;
}

void colex_section_set(const colex_section *section, uint64_t index, uint64_t number)
{
    assert(index < section->count && number >> section->bits == 0);
    const uint64_t bit = index * section->bits;
    uint8_t *const bytes = section->bytes + bit / 8;
    colex_store_word(bytes, colex_load_word(bytes) | number << bit % 8);
}

colex_status colex_section_numbers(colex_context *context, colex_section *section,
                                   const colex_numbers *numbers)
{
    uint32_t any = 0;
    for (size_t i = 0; i < numbers->count; i++)
        any |= numbers->items[i];
    COLEX_TRY(colex_section_zeros(context, section, numbers->count, colex_bits_for(any)));
    for (size_t i = 0; i < numbers->count; i++)
        colex_section_set(section, i, numbers->items[i]);
    return COLEX_OK;
}

colex_status colex_section_text(colex_context *context, colex_section *section, colex_span text)
{
    COLEX_TRY(colex_section_zeros(context, section, text.length, 8));
    memcpy(section->bytes, text.data, text.length);
    return COLEX_OK;
}

colex_status colex_varint_append(colex_context *context, colex_text *text, uint64_t number)
{
    do {
        const char byte = (char)(number % VARINT_MORE + (number >= VARINT_MORE ? VARINT_MORE : 0));
        COLEX_TRY(colex_text_append(context, text, (colex_span){&byte, 1}));
        number /= VARINT_MORE;
    } while (number);
    return COLEX_OK;
}

uint64_t colex_varint_take(colex_span *text)
{
    uint64_t number = 0;
    for (unsigned shift = 0; shift < 64 && text->length; shift += VARINT_BITS) {
        const uint8_t byte = (uint8_t)colex_bytes_take(text, 1).data[0];
        number |= (uint64_t)(byte % VARINT_MORE) << shift;
        if (byte < VARINT_MORE)
            return number;
    }
    return 0;
}

colex_span colex_bytes_take(colex_span *text, uint64_t count)
{
    return colex_take_bytes(text, (size_t)COLEX_MIN(count, text->length));
}
