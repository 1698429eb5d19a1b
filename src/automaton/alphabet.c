#include "automaton/alphabet.h"

/* ---- Natural order ---- */

static int compare_lengths(colex_span a, colex_span b)
{
    if (a.length == b.length)
        return 0;
    return a.length < b.length ? -1 : 1;
}

/* For UTF-8, this is the order by code point. */
static int compare_bytes(colex_span a, colex_span b)
{
    const int order = memcmp(a.data, b.data, COLEX_MIN(a.length, b.length));
    return order ? order : compare_lengths(a, b);
}

static bool begins_with_digit(colex_span text)
{
    return text.length && colex_is_digit((unsigned char)text.data[0]);
}

/* Takes the digits at the start, and gives them without their leading zeros. */
static colex_span take_number(colex_span *text)
{
    while (text->length && text->data[0] == '0')
        *text = colex_from(*text, 1);
    return colex_take_digits(text);
}

/* The numbers have no leading zeros, and may have any length. */
static int compare_numbers(colex_span a, colex_span b)
{
    const int order = compare_lengths(a, b);
    return order ? order : compare_bytes(a, b);
}

int colex_natural_compare(colex_span a, colex_span b)
{
    colex_span rest_of_a = a;
    colex_span rest_of_b = b;
    while (rest_of_a.length && rest_of_b.length) {
        int order = 0;
        if (begins_with_digit(rest_of_a) && begins_with_digit(rest_of_b)) {
            const colex_span number_in_a = take_number(&rest_of_a);
            const colex_span number_in_b = take_number(&rest_of_b);
            order = compare_numbers(number_in_a, number_in_b);
        } else {
            order = (unsigned char)rest_of_a.data[0] - (unsigned char)rest_of_b.data[0];
            rest_of_a = colex_from(rest_of_a, 1);
            rest_of_b = colex_from(rest_of_b, 1);
        }
        if (order)
            return order;
    }
    if (rest_of_a.length || rest_of_b.length)
        return compare_lengths(rest_of_a, rest_of_b);
    /* The texts differ at most in leading zeros, as "07" and "7" do. */
    return compare_bytes(a, b);
}

/* ---- Alphabets ---- */

/* A binary search in natural order. No other symbol sorts inside a range, so a text that is not in
 * a range lies on the same side of all its characters, and can be compared with any one of them. */
colex_symbol colex_alphabet_find(const colex_alphabet *alphabet, colex_span text)
{
    colex_char character = 0;
    const size_t character_bytes = colex_utf8_decode(text.data, text.length, &character);
    const bool is_character = text.length && character_bytes == text.length;
    uint32_t low = 0;
    uint32_t high = alphabet->count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        const colex_symbol symbol = alphabet->natural_order[middle];
        const colex_range range = alphabet->ranges[symbol];
        if (is_character && range.first <= character && character <= range.last)
            return symbol;
        const int order = colex_natural_compare(text, colex_symbol_text(alphabet, symbol));
        if (order == 0)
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
    copy->ranges = colex_duplicate(context, source->ranges, source->count, sizeof *copy->ranges);
    copy->natural_order =
        colex_duplicate(context, source->natural_order, source->count, sizeof *copy->natural_order);
    if (!copy->ranges || !copy->natural_order)
        return COLEX_NO_MEMORY;
    return colex_strings_copy(context, &source->samples, &copy->samples);
}

void colex_alphabet_release(colex_alphabet *alphabet)
{
    colex_free(alphabet->ranges);
    colex_free(alphabet->natural_order);
    colex_strings_release(&alphabet->samples);
    *alphabet = (colex_alphabet){0};
}
