#include "dfa/subset.h"

enum { NAME_BYTES = 120 }; /* where a name stops listing, so that names stay linear in size */

/* In place of __builtin_popcount(), which is a call where the instruction cannot be assumed. */
static uint32_t count_bits(uint32_t word)
{
    word -= word >> 1 & 0x55555555;
    word = (word & 0x33333333) + (word >> 2 & 0x33333333);
    return ((word + (word >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24;
}

uint32_t colex_subset_size(colex_subset subset)
{
    uint32_t size = 0;
    for (uint32_t i = 0; i < subset.count; i++)
        size += count_bits(colex_low(subset.chunks[i]));
    return size;
}

bool colex_subset_meets(colex_subset subset, const uint32_t *row)
{
    for (uint32_t i = 0; i < subset.count; i++)
        if (row[colex_high(subset.chunks[i])] & colex_low(subset.chunks[i]))
            return true;
    return false;
}

bool colex_subset_within(colex_subset subset, const uint32_t *row)
{
    for (uint32_t i = 0; i < subset.count; i++)
        if (~row[colex_high(subset.chunks[i])] & colex_low(subset.chunks[i]))
            return false;
    return true;
}

void colex_subset_spread(colex_subset subset, uint32_t *row)
{
    for (uint32_t i = 0; i < subset.count; i++)
        row[colex_high(subset.chunks[i])] |= colex_low(subset.chunks[i]);
}

void colex_subset_erase(colex_subset subset, uint32_t *row)
{
    for (uint32_t i = 0; i < subset.count; i++)
        row[colex_high(subset.chunks[i])] = 0;
}

colex_subset colex_subset_of_row(const uint32_t *row, uint32_t words, colex_chunk *room)
{
    uint32_t count = 0;
    for (uint32_t index = 0; index < words; index++) {
        room[count] = colex_pack(index, row[index]);
        count += row[index] != 0;
    }
    return (colex_subset){room, count};
}

void colex_row_add_marked(uint32_t *row, const colex_automaton *automaton, uint8_t mark)
{
    for (colex_state state = 0; state < automaton->graph.states; state++)
        if (automaton->marks[state] & mark)
            colex_row_add(row, state);
}

colex_status colex_subset_name(colex_context *context, colex_subset subset,
                               const colex_strings *names, colex_state number, colex_text *name)
{
    const bool alone = subset.count == 1 && colex_subset_size(subset) == 1;
    name->count = 0;
    COLEX_EACH_MEMBER (state, subset) {
        const colex_span member = colex_strings_at(names, state);
        if (alone)
            return colex_text_append(context, name, member);
        COLEX_TRY(colex_text_append_char(context, name, name->count ? ',' : '{'));
        if (name->count + member.length > NAME_BYTES)
            return colex_text_printf(context, name, "…}#%u", number);
        COLEX_TRY(colex_text_append(context, name, member));
    }
    return colex_text_append_char(context, name, '}');
}
