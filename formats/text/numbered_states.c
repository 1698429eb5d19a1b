#include "formats/text/numbered_states.h"

#include "base/sort.h"

/* By how many a header's count of states may exceed mentions(), and still be made in full. */
enum { SPARE_STATES = 1000 };

/* The numbers in use, ascending; all below `count` where `sorted` is NULL. */
typedef struct numbering {
    const uint32_t *sorted;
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
        builder->marks.items[builder->marks.count++] = 0;
    }
    builder->marks.items[state_of(used, numbered->start)] = COLEX_START;
    for (size_t i = 0; i < numbered->accepting.count; i++)
        builder->marks.items[state_of(used, numbered->accepting.items[i])] |= COLEX_ACCEPTING;
    for (size_t i = 0; used.sorted && i < builder->edges.count; i++) {
        colex_edge *const edge = &builder->edges.items[i];
        edge->from = state_of(used, edge->from);
        edge->to = state_of(used, edge->to);
    }
    return COLEX_OK;
}

/* How often the file names a state, its start included. No more states than that are in use. */
static size_t mentions(const colex_numbered_states *numbered, const colex_builder *builder)
{
    return 1 + numbered->accepting.count + numbered->rejecting.count + 2 * builder->edges.count;
}

colex_status colex_numbered_add_used(const colex_numbered_states *numbered, colex_builder *builder)
{
    COLEX_FREED uint32_t *const numbers =
        COLEX_NEW(builder->context, uint32_t, mentions(numbered, builder));
    if (!numbers)
        return COLEX_NO_MEMORY;
    size_t count = 0;
    numbers[count++] = numbered->start;
    for (size_t i = 0; i < numbered->accepting.count; i++)
        numbers[count++] = numbered->accepting.items[i];
    for (size_t i = 0; i < numbered->rejecting.count; i++)
        numbers[count++] = numbered->rejecting.items[i];
    for (size_t i = 0; i < builder->edges.count; i++) {
        numbers[count++] = builder->edges.items[i].from;
        numbers[count++] = builder->edges.items[i].to;
    }
    count = colex_sort_distinct(numbers, count);
    const bool has_gaps = numbers[count - 1] != count - 1;
    const numbering used = {has_gaps ? numbers : NULL, count};
    return add_states(numbered, used, builder);
}

colex_status colex_numbered_add_all(const colex_numbered_states *numbered, uint32_t count,
                                    colex_builder *builder)
{
    if (count > mentions(numbered, builder) + SPARE_STATES)
        return colex_numbered_add_used(numbered, builder);
    return add_states(numbered, (numbering){NULL, count}, builder);
}

void colex_numbered_states_release(colex_numbered_states *numbered)
{
    colex_free(numbered->accepting.items);
    colex_free(numbered->rejecting.items);
    *numbered = (colex_numbered_states){0};
}
