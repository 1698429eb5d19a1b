#include "automaton/charset.h"

#include "base/sort.h"

colex_status colex_charset_add(colex_context *context, colex_charset *set, colex_char first,
                               colex_char last)
{
    return first > last ? COLEX_OK : COLEX_PUSH(context, *set, colex_pack(first, last));
}

void colex_charset_normalize(colex_charset *set)
{
    if (!set->count)
        return;
    colex_sort64(set->items, set->count);
    uint64_t *kept = set->items;
    for (size_t i = 1; i < set->count; i++) {
        const uint64_t range = set->items[i];
        if (colex_high(range) > colex_low(*kept) + 1) {
            kept++;
            *kept = range;
        } else if (colex_low(range) > colex_low(*kept)) {
            *kept = colex_pack(colex_high(*kept), colex_low(range));
        }
    }
    set->count = (size_t)(kept - set->items) + 1;
}

colex_status colex_charset_add_other_case(colex_context *context, colex_charset *set)
{
    const colex_char shift = 'a' - 'A';
    for (size_t i = set->count; i-- > 0;) {
        const colex_char first = colex_high(set->items[i]);
        const colex_char last = colex_low(set->items[i]);
        COLEX_TRY(colex_charset_add(context, set, COLEX_MAX(first, (colex_char)'A') + shift,
                                    COLEX_MIN(last, (colex_char)'Z') + shift));
        if (last >= 'a')
            COLEX_TRY(colex_charset_add(context, set, COLEX_MAX(first, (colex_char)'a') - shift,
                                        COLEX_MIN(last, (colex_char)'z') - shift));
    }
    return COLEX_OK;
}

colex_status colex_charset_add_difference(colex_context *context, colex_charset *set,
                                          const colex_charset *whole, colex_charset *part)
{
    colex_charset_normalize(part);
    size_t hole = 0;
    for (size_t i = 0; i < whole->count; i++) {
        colex_char first = colex_high(whole->items[i]);
        const colex_char last = colex_low(whole->items[i]);
        for (; hole < part->count && colex_high(part->items[hole]) <= last; hole++) {
            if (colex_high(part->items[hole]) > first)
                COLEX_TRY(
                    colex_charset_add(context, set, first, colex_high(part->items[hole]) - 1));
            first = COLEX_MAX(first, colex_low(part->items[hole]) + 1);
            if (first > last)
                break;
        }
        COLEX_TRY(colex_charset_add(context, set, first, last));
    }
    return COLEX_OK;
}

/* clang-format off */
#define ENDS(text) {text, sizeof(text) - 1}
/* clang-format on */

static const colex_named_class classes[] = {
    {"alnum", 0, ENDS("09AZaz")},
    {"alpha", 0, ENDS("AZaz")},
    {"ascii", 0, ENDS("\0\x7F")},
    {"blank", 'h', ENDS("\t\t  ")},
    {"cntrl", 0, ENDS("\0\x1F\x7F\x7F")},
    {"digit", 'd', ENDS("09")},
    {"graph", 0, ENDS("!~")},
    {"lower", 0, ENDS("az")},
    {"print", 0, ENDS(" ~")},
    {"punct", 0, ENDS("!/:@[`{~")},
    {"space", 's', ENDS("\t\r  ")},
    {"upper", 0, ENDS("AZ")},
    {"word", 'w', ENDS("09AZ__az")},
    {"xdigit", 0, ENDS("09AFaf")},
    {NULL, 'v', ENDS("\n\r")},
};

const colex_named_class *colex_class_named(colex_span name)
{
    for (size_t i = 0; i < COLEX_COUNT(classes); i++)
        if (classes[i].name && colex_span_is(name, classes[i].name))
            return &classes[i];
    return NULL;
}

const colex_named_class *colex_class_lettered(char letter)
{
    for (size_t i = 0; letter && i < COLEX_COUNT(classes); i++)
        if (classes[i].letter == letter)
            return &classes[i];
    return NULL;
}
