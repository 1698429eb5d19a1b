#include "automaton/charset.h"

#include "base/sort.h"

colex_status colex_set_add(colex_context *context, colex_set *set, colex_char first,
                           colex_char last)
{
    return first > last ? COLEX_OK : COLEX_PUSH(context, *set, colex_pack(first, last));
}

void colex_set_tidy(colex_set *set)
{
    if (!set->count)
        return;
    colex_sort64(set->items, set->count);
    uint64_t *kept = set->items;
    for (size_t i = 1; i < set->count; i++) {
        const uint64_t range = set->items[i];
        if (colex_high(range) > colex_low(*kept) + 1)
            *++kept = range;
        else if (colex_low(range) > colex_low(*kept))
            *kept = colex_pack(colex_high(*kept), colex_low(range));
    }
    set->count = (size_t)(kept - set->items) + 1;
}

colex_status colex_set_fold(colex_context *context, colex_set *set)
{
    const colex_char shift = 'a' - 'A';
    for (size_t i = set->count; i-- > 0;) {
        const colex_char first = colex_high(set->items[i]);
        const colex_char last = colex_low(set->items[i]);
        COLEX_TRY(colex_set_add(context, set, COLEX_MAX(first, (colex_char)'A') + shift,
                                COLEX_MIN(last, (colex_char)'Z') + shift));
        if (last >= 'a')
            COLEX_TRY(colex_set_add(context, set, COLEX_MAX(first, (colex_char)'a') - shift,
                                    COLEX_MIN(last, (colex_char)'z') - shift));
    }
    return COLEX_OK;
}

colex_status colex_set_add_rest(colex_context *context, colex_set *set, const colex_set *whole,
                                colex_set *part)
{
    colex_set_tidy(part);
    size_t hole = 0;
    for (size_t i = 0; i < whole->count; i++) {
        colex_char first = colex_high(whole->items[i]);
        const colex_char last = colex_low(whole->items[i]);
        for (; hole < part->count && colex_high(part->items[hole]) <= last; hole++) {
            if (colex_high(part->items[hole]) > first)
                COLEX_TRY(colex_set_add(context, set, first, colex_high(part->items[hole]) - 1));
            first = COLEX_MAX(first, colex_low(part->items[hole]) + 1);
            if (first > last)
                break;
        }
        COLEX_TRY(colex_set_add(context, set, first, last));
    }
    return COLEX_OK;
}
