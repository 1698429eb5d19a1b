#include "dfa/signatures.h"

colex_status colex_signatures_init(const colex_lazy_dfa *backward, const colex_numbers *suffixes,
                                   colex_signatures *signatures)
{
    const size_t states = backward->nfa->graph.states;
    const uint32_t words = colex_row_words((uint32_t)suffixes->count);
    *signatures = (colex_signatures){.context = backward->context, .words = words};
    signatures->of_state = colex_allocate(backward->context, states + 1, words * sizeof(uint32_t));
    if (!signatures->of_state)
        return COLEX_NO_MEMORY;
    signatures->room = signatures->of_state + states * words;
    for (uint32_t place = 0; place < suffixes->count; place++) {
        if (suffixes->items[place] == COLEX_NONE)
            continue;
        COLEX_EACH_MEMBER (state, colex_lazy_dfa_subset(backward, suffixes->items[place])) {
            COLEX_TICK(backward->context, 1);
            colex_row_add(signatures->of_state + (size_t)state * words, place);
        }
    }
    return COLEX_OK;
}

void colex_signatures_release(colex_signatures *signatures)
{
    colex_free(signatures->of_state);
    colex_dictionary_release(&signatures->distinct);
}

colex_status colex_signature_of(colex_signatures *signatures, colex_subset subset, uint32_t *number)
{
    const size_t words = signatures->words;
    uint32_t *const signature = memset(signatures->room, 0, words * sizeof *signature);
    COLEX_EACH_MEMBER (state, subset) {
        COLEX_TICK(signatures->context, words);
        for (size_t i = 0; i < words; i++)
            signature[i] |= signatures->of_state[state * words + i];
    }
    return colex_dictionary_intern(signatures->context, &signatures->distinct,
                                   colex_numbers_key(signature, words), number);
}

static int compare_signatures(const void *a, const void *b)
{
    const colex_span *const first = a;
    const colex_span *const second = b;
    return memcmp(first->data, second->data, first->length);
}

/* The bit that decides compare_signatures(): the highest of the first byte that differs. */
static uint32_t deciding_suffix(colex_span a, colex_span b)
{
    size_t byte = 0;
    while (a.data[byte] == b.data[byte])
        byte++;
    unsigned char bytes[sizeof(uint32_t)] = {0};
    bytes[byte % sizeof bytes] = (unsigned char)(a.data[byte] ^ b.data[byte]);
    uint32_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return (uint32_t)(byte / sizeof word + 1) * COLEX_WORD_BITS - 1 - (uint32_t)__builtin_clz(word);
}

/* In sorted order, what decides between two is what decides between some neighbours among them. */
colex_status colex_separating_suffixes(const colex_signatures *signatures, colex_numbers *numbers)
{
    assert(numbers->count > 0);
    COLEX_FREED colex_span *const sorted =
        COLEX_NEW(signatures->context, colex_span, numbers->count);
    if (!sorted)
        return COLEX_NO_MEMORY;
    for (size_t i = 0; i < numbers->count; i++)
        sorted[i] = colex_strings_at(&signatures->distinct.keys, numbers->items[i]);
    COLEX_TRY(colex_sort_records(signatures->context, sorted, numbers->count, sizeof *sorted,
                                 compare_signatures));
    for (size_t i = 1; i < numbers->count; i++)
        numbers->items[i - 1] = deciding_suffix(sorted[i - 1], sorted[i]);
    numbers->count = colex_sort_distinct(numbers->items, numbers->count - 1);
    return COLEX_OK;
}
