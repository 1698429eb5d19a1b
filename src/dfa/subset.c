/* The size and the name of a subset, and operations between a subset and a bitset. */
#include "dfa/subset.h"

/* A name stops listing members at this length. Otherwise the names of a DFA could take as many
 * bytes as it has states times the NFA's states. */
enum { LONGEST_NAME_BYTES = 120 };

/* Adds up the bits in pairs, then in fours, then in bytes, and then the bytes. __builtin_popcount()
 * would be a call, since the build does not assume that the processor has the instruction. */
static uint32_t count_bits(uint32_t word)
{
    const uint32_t pairs = word - ((word >> 1) & 0x55555555);
    const uint32_t fours = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
    const uint32_t bytes = (fours + (fours >> 4)) & 0x0F0F0F0F;
    return (bytes * 0x01010101) >> 24;
}

uint32_t colex_subset_size(colex_subset subset)
{
    uint32_t size = 0;
    for (uint32_t i = 0; i < subset.count; i++)
        size += count_bits(colex_low(subset.chunks[i]));
    return size;
}

colex_status colex_subset_name(colex_context *context, colex_subset subset,
                               const colex_strings *names, colex_state number, colex_text *name)
{
    const bool is_singleton = subset.count == 1 && colex_subset_size(subset) == 1;
    name->count = 0;
    COLEX_EACH_MEMBER (state, subset) {
        const colex_span member_name = colex_strings_at(names, state);
        if (is_singleton)
            return colex_text_append(context, name, member_name);
        const colex_char separator = name->count == 0 ? '{' : ',';
        COLEX_TRY(colex_text_append_char(context, name, separator));
        if (name->count + member_name.length > LONGEST_NAME_BYTES)
            return colex_text_printf(context, name, "…}#%u", number);
        COLEX_TRY(colex_text_append(context, name, member_name));
    }
    return colex_text_append_char(context, name, '}');
}

bool colex_subset_intersects(colex_subset subset, const uint32_t *bitset)
{
    for (uint32_t i = 0; i < subset.count; i++) {
        const colex_chunk chunk = subset.chunks[i];
        if (colex_low(chunk) & bitset[colex_high(chunk)])
            return true;
    }
    return false;
}

bool colex_subset_is_within(colex_subset subset, const uint32_t *bitset)
{
    for (uint32_t i = 0; i < subset.count; i++) {
        const colex_chunk chunk = subset.chunks[i];
        if (colex_low(chunk) & ~bitset[colex_high(chunk)])
            return false;
    }
    return true;
}

colex_subset colex_subset_of_bitset(const uint32_t *bitset, uint32_t words, colex_chunk *buffer)
{
    uint32_t count = 0;
    for (uint32_t index = 0; index < words; index++) {
        /* A word of 0 is written too, and then overwritten, so that nothing branches. */
        buffer[count] = colex_pack(index, bitset[index]);
        count += bitset[index] != 0 ? 1 : 0;
    }
    return (colex_subset){buffer, count};
}

void colex_bitset_add_subset(uint32_t *bitset, colex_subset subset)
{
    for (uint32_t i = 0; i < subset.count; i++) {
        const colex_chunk chunk = subset.chunks[i];
        bitset[colex_high(chunk)] |= colex_low(chunk);
    }
}

void colex_bitset_clear_subset(uint32_t *bitset, colex_subset subset)
{
    for (uint32_t i = 0; i < subset.count; i++) {
        const colex_chunk chunk = subset.chunks[i];
        COLEX_COSTLY_ASSERT(bitset[colex_high(chunk)] == colex_low(chunk));
        bitset[colex_high(chunk)] = 0;
    }
}

void colex_bitset_add_marked(uint32_t *bitset, const colex_automaton *automaton, uint8_t mark)
{
    for (colex_state state = 0; state < automaton->graph.states; state++)
        if (automaton->marks[state] & mark)
            colex_bitset_add(bitset, state);
}
