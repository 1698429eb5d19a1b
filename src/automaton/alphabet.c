#include "automaton/alphabet.h"

static int compare_bytes(colex_span a, colex_span b)
{
    const int order = memcmp(a.data, b.data, COLEX_MIN(a.length, b.length));
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

static bool begins_with_digit(colex_span text)
{
    return text.length && colex_is_digit((unsigned char)text.data[0]);
}

/* The digits at the start, without leading zeros. */
static colex_span take_number(colex_span *text)
{
    while (text->length && text->data[0] == '0')
        *text = colex_from(*text, 1);
    return colex_take_digits(text);
}

static int compare_numbers(colex_span a, colex_span b)
{
    if (a.length != b.length)
        return a.length < b.length ? -1 : 1;
    return compare_bytes(a, b);
}

int colex_natural_compare(colex_span a, colex_span b)
{
    colex_span left = a;
    colex_span right = b;
    while (left.length && right.length) {
        int order = (unsigned char)left.data[0] - (unsigned char)right.data[0];
        if (begins_with_digit(left) && begins_with_digit(right)) {
            order = compare_numbers(take_number(&left), take_number(&right));
        } else {
            left = colex_from(left, 1);
            right = colex_from(right, 1);
        }
        if (order)
            return order;
    }
    if (left.length || right.length)
        return left.length ? 1 : -1;
    return compare_bytes(a, b);
}

colex_symbol colex_alphabet_find(const colex_alphabet *alphabet, colex_span text)
{
    colex_char character = 0;
    const bool single =
        text.length && colex_utf8_decode(text.data, text.length, &character) == text.length;
    for (colex_symbol low = 0, high = alphabet->count; low < high;) {
        const colex_symbol middle = low + (high - low) / 2;
        const colex_symbol symbol = alphabet->natural_order[middle];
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
    copy->natural_order =
        colex_duplicate(context, source->natural_order, source->count, sizeof *copy->natural_order);
    if (!copy->runs || !copy->natural_order)
        return COLEX_NO_MEMORY;
    return colex_strings_copy(context, &source->samples, &copy->samples);
}

void colex_alphabet_release(colex_alphabet *alphabet)
{
    colex_free(alphabet->runs);
    colex_free(alphabet->natural_order);
    colex_strings_release(&alphabet->samples);
    *alphabet = (colex_alphabet){0};
}
