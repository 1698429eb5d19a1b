#include "formats/text/numbered_states.h"

#include "base/sort.h"

/* A header may announce this many states more than its file could use, and still get them all. */
enum { SPARE_STATES = 1000 };

/* The numbers that become states. A number's state is its position among them. */
typedef struct numbering {
    const uint32_t *sorted; /* NULL if they are just the numbers below `count` */
    size_t count;
} numbering;

static colex_state state_of(numbering used, uint32_t number)
{
    return used.sorted ? (colex_state)colex_last_at_most(used.sorted, used.count, number) : number;
}

static colex_status add_states(const colex_numbered_states *numbered, numbering used,
                               colex_builder *builder)
{
    colex_context *const context = builder->context;
    COLEX_TRY(colex_check_states(context, used.count));
    COLEX_TRY(COLEX_RESERVE(context, builder->marks, used.count));
    COLEX_TRY(COLEX_RESERVE(context, builder->names.ends, used.count));
    for (size_t state = 0; state < used.count; state++) {
        const size_t number = used.sorted ? used.sorted[state] : state;
        COLEX_TRY(colex_strings_add(context, &builder->names, COLEX_NUMBER_SPAN(number)));
        builder->marks.items[builder->marks.count] = 0;
        builder->marks.count++;
    }
    builder->marks.items[state_of(used, numbered->start)] = COLEX_START;
    for (size_t i = 0; i < numbered->acceptances.count; i++) {
        const colex_acceptance line = numbered->acceptances.items[i];
        uint8_t *const marks = &builder->marks.items[state_of(used, line.number)];
        if (line.accepts)
            *marks |= COLEX_ACCEPTING;
        else
            *marks &= (uint8_t)~COLEX_ACCEPTING;
    }
    if (!used.sorted)
        return COLEX_OK;
    for (size_t i = 0; i < builder->edges.count; i++) {
        colex_edge *const edge = &builder->edges.items[i];
        edge->from = state_of(used, edge->from);
        edge->to = state_of(used, edge->to);
    }
    return COLEX_OK;
}

/* How often the file names a state, its start included. No more states than that are in use. */
static size_t count_mentions(const colex_numbered_states *numbered, const colex_builder *builder)
{
    return 1 + numbered->acceptances.count + 2 * builder->edges.count;
}

colex_status colex_numbered_add_used(const colex_numbered_states *numbered, colex_builder *builder)
{
    const size_t mentions = count_mentions(numbered, builder);
    COLEX_FREED uint32_t *const numbers = COLEX_NEW(builder->context, uint32_t, mentions);
    if (!numbers)
        return COLEX_NO_MEMORY;
    numbers[0] = numbered->start;
    uint32_t *next = numbers + 1;
    for (size_t i = 0; i < numbered->acceptances.count; i++)
        next[i] = numbered->acceptances.items[i].number;
    next += numbered->acceptances.count;
    for (size_t i = 0; i < builder->edges.count; i++) {
        next[2 * i] = builder->edges.items[i].from;
        next[2 * i + 1] = builder->edges.items[i].to;
    }

    const size_t count = colex_sort_distinct(numbers, mentions);
    const bool has_gaps = numbers[count - 1] != count - 1;
    const numbering used = {.sorted = has_gaps ? numbers : NULL, .count = count};
    return add_states(numbered, used, builder);
}

colex_status colex_numbered_add_all(const colex_numbered_states *numbered, uint32_t count,
                                    colex_builder *builder)
{
    if (count > count_mentions(numbered, builder) + SPARE_STATES)
        return colex_numbered_add_used(numbered, builder);
    return add_states(numbered, (numbering){.count = count}, builder);
}

void colex_numbered_states_release(colex_numbered_states *numbered)
{
    colex_free(numbered->acceptances.items);
    *numbered = (colex_numbered_states){0};
}
