#include "automaton/words.h"

colex_status colex_words_end(colex_context *context, colex_words *words)
{
    return COLEX_PUSH(context, words->ends, (uint32_t)words->symbols.count);
}

colex_numbers colex_words_at(const colex_words *words, size_t index)
{
    assert(index < words->ends.count);
    const uint32_t begin = index ? words->ends.items[index - 1] : 0;
    const uint32_t length = words->ends.items[index] - begin;
    if (!length)
        return (colex_numbers){0}; /* the array may be NULL, to which nothing may be added */
    return (colex_numbers){.items = words->symbols.items + begin, .count = length};
}

void colex_words_release(colex_words *words)
{
    colex_free(words->symbols.items);
    colex_free(words->ends.items);
}
