#include "automaton/charset.h"

#include "base/sort.h"

static colex_range range_at(const colex_charset *set, size_t index)
{
    return (colex_range){colex_high(set->items[index]), colex_low(set->items[index])};
}

static bool is_normalized(const colex_charset *set)
{
    for (size_t i = 1; i < set->count; i++)
        if (range_at(set, i).first <= range_at(set, i - 1).last + 1)
            return false;
    return true;
}

colex_status colex_charset_add(colex_context *context, colex_charset *set, colex_char first,
                               colex_char last)
{
    if (first > last)
        return COLEX_OK;
    return COLEX_PUSH(context, *set, colex_pack(first, last));
}

void colex_charset_normalize(colex_charset *set)
{
    if (!set->count)
        return;
    colex_sort64(set->items, set->count);
    size_t kept = 1;
    for (size_t i = 1; i < set->count; i++) {
        const colex_range previous = range_at(set, kept - 1);
        const colex_range range = range_at(set, i);
        const bool leaves_gap = range.first > previous.last + 1;
        if (leaves_gap) {
            set->items[kept] = set->items[i];
            kept++;
        } else if (range.last > previous.last) {
            set->items[kept - 1] = colex_pack(previous.first, range.last);
        }
    }
    set->count = kept;
    COLEX_COSTLY_ASSERT(is_normalized(set));
}

/* Takes those characters of `range` that are among `letters`, and adds the same letters of the case
 * that begins with `other_a`. */
static colex_status add_in_other_case(colex_context *context, colex_charset *set, colex_range range,
                                      colex_range letters, colex_char other_a)
{
    const colex_char first = COLEX_MAX(range.first, letters.first);
    const colex_char last = COLEX_MIN(range.last, letters.last);
    if (first > last)
        return COLEX_OK;
    return colex_charset_add(context, set, other_a + (first - letters.first),
                             other_a + (last - letters.first));
}

/* The loop goes backwards, and so never comes to the ranges that it adds. */
colex_status colex_charset_add_other_case(colex_context *context, colex_charset *set)
{
    const colex_range upper_case = {'A', 'Z'};
    const colex_range lower_case = {'a', 'z'};
    for (size_t remaining = set->count; remaining > 0; remaining--) {
        const colex_range range = range_at(set, remaining - 1);
        COLEX_TRY(add_in_other_case(context, set, range, upper_case, 'a'));
        COLEX_TRY(add_in_other_case(context, set, range, lower_case, 'A'));
    }
    return COLEX_OK;
}

/* The two sets are walked side by side. Each range of `part` is a hole to cut out. */
colex_status colex_charset_add_difference(colex_context *context, colex_charset *set,
                                          const colex_charset *whole, colex_charset *part)
{
    COLEX_COSTLY_ASSERT(is_normalized(whole));
    colex_charset_normalize(part);
    size_t next_hole = 0;
    for (size_t i = 0; i < whole->count; i++) {
        colex_range rest = range_at(whole, i);
        while (next_hole < part->count) {
            const colex_range hole = range_at(part, next_hole);
            if (hole.first > rest.last)
                break;
            if (hole.first > rest.first)
                COLEX_TRY(colex_charset_add(context, set, rest.first, hole.first - 1));
            rest.first = COLEX_MAX(rest.first, hole.last + 1);
            if (rest.first > rest.last)
                break; /* this hole may reach into the next range too */
            next_hole++;
        }
        COLEX_TRY(colex_charset_add(context, set, rest.first, rest.last));
    }
    return COLEX_OK;
}

/* ---- Named classes ---- */

/* The span of a literal, which may hold a NUL. */
/* clang-format off */
#define ENDS(text) {text, sizeof(text) - 1}
/* clang-format on */

static const colex_named_class classes[] = {
    {.name = "alnum", .ends = ENDS("09AZaz")},
    {.name = "alpha", .ends = ENDS("AZaz")},
    {.name = "ascii", .ends = ENDS("\0\x7F")},
    {.name = "blank", .letter = 'h', .ends = ENDS("\t\t  ")},
    {.name = "cntrl", .ends = ENDS("\0\x1F\x7F\x7F")},
    {.name = "digit", .letter = 'd', .ends = ENDS("09")},
    {.name = "graph", .ends = ENDS("!~")},
    {.name = "lower", .ends = ENDS("az")},
    {.name = "print", .ends = ENDS(" ~")},
    {.name = "punct", .ends = ENDS("!/:@[`{~")},
    {.name = "space", .letter = 's', .ends = ENDS("\t\r  ")},
    {.name = "upper", .ends = ENDS("AZ")},
    {.name = "word", .letter = 'w', .ends = ENDS("09AZ__az")},
    {.name = "xdigit", .ends = ENDS("09AFaf")},
    {.letter = 'v', .ends = ENDS("\n\r")},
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
    if (!letter)
        return NULL;
    for (size_t i = 0; i < COLEX_COUNT(classes); i++)
        if (classes[i].letter == letter)
            return &classes[i];
    return NULL;
}
