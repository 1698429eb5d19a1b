#include "automaton/alphabet.h"

#include <string.h>

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static int compare_bytes(colex_span a, colex_span b)
{
    const int order = memcmp(a.data, b.data, COLEX_MIN(a.length, b.length));
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

/* The digits at `*at`, without leading zeros. */
static colex_span take_number(colex_span text, size_t *at)
{
    while (*at < text.length && text.data[*at] == '0')
        ++*at;
    const size_t begin = *at;
    while (*at < text.length && is_digit(text.data[*at]))
        ++*at;
    return (colex_span){text.data + begin, *at - begin};
}

static int compare_numbers(colex_span a, colex_span b)
{
    return a.length == b.length ? compare_bytes(a, b) : a.length < b.length ? -1 : 1;
}

int colex_natural_compare(colex_span a, colex_span b)
{
    size_t i = 0;
    size_t j = 0;
    while (i < a.length && j < b.length) {
        int order = 0;
        if (is_digit(a.data[i]) && is_digit(b.data[j]))
            order = compare_numbers(take_number(a, &i), take_number(b, &j));
        else
            order = (unsigned char)a.data[i++] - (unsigned char)b.data[j++];
        if (order)
            return order;
    }
    if (i < a.length || j < b.length)
        return i < a.length ? 1 : -1;
    return compare_bytes(a, b);
}

colex_symbol colex_alphabet_find(const colex_alphabet *alphabet, colex_span text)
{
    colex_char character = 0;
    const bool single =
        text.length && colex_utf8_decode(text.data, text.length, &character) == text.length;
    for (colex_symbol low = 0, high = alphabet->count; low < high;) {
        const colex_symbol middle = low + (high - low) / 2;
        const colex_symbol symbol = alphabet->by_nature[middle];
        const colex_run run = alphabet->runs[symbol];
        const int order = colex_natural_compare(text, colex_symbol_text(alphabet, symbol));
        if (!order || (single && run.first <= character && character <= run.last))
            return symbol;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return COLEX_NONE;
}

colex_status colex_alphabet_copy(colex_context *context, const colex_alphabet *source,
                                 colex_alphabet *copy)
{
    copy->count = source->count;
    copy->natural = source->natural;
    copy->has_words = source->has_words;
    copy->runs = colex_duplicate(context, source->runs, source->count, sizeof *copy->runs);
    copy->by_nature =
        colex_duplicate(context, source->by_nature, source->count, sizeof *copy->by_nature);
    if (!copy->runs || !copy->by_nature)
        return COLEX_NO_MEMORY;
    return colex_strings_copy(context, &source->samples, &copy->samples);
}

void colex_alphabet_release(colex_alphabet *alphabet)
{
    colex_free(alphabet->runs);
    colex_free(alphabet->by_nature);
    colex_strings_release(&alphabet->samples);
    *alphabet = (colex_alphabet){0};
}
