/* Keeps each id in one of two tables: an array, if it is a small enough number when it is added,
 * and otherwise a dictionary. The array may later grow past an id that went to the dictionary, so a
 * search that finds an empty slot goes on there. */
#include "formats/dot/read/direct/node_numbers.h"

/* The array stays in proportion to the nodes. */
enum { SLOTS_PER_NODE = 8, FIRST_SLOTS = 64 };

/* The value of an id that is no number. It is beyond the end of any array. */
#define NO_VALUE UINT64_MAX

/* An id has a value only if it is a number's usual spelling, since "07" is another id than "7". */
static uint64_t value_of(colex_span id)
{
    uint64_t value = 0;
    return colex_span_plain_number(id, &value) ? value : NO_VALUE;
}

uint32_t colex_node_numbers_find(const colex_node_numbers *numbers, colex_span id)
{
    const uint64_t value = value_of(id);
    if (value < numbers->by_value.count && numbers->by_value.items[value] != COLEX_NONE)
        return numbers->by_value.items[value];
    const uint32_t other = colex_dictionary_find(&numbers->others, id);
    return other == COLEX_NONE ? other : numbers->by_other.items[other];
}

colex_status colex_node_numbers_add(colex_context *context, colex_node_numbers *numbers,
                                    colex_span id, uint32_t node)
{
    const uint64_t value = value_of(id);
    const uint64_t most_slots = FIRST_SLOTS + (uint64_t)SLOTS_PER_NODE * node;
    if (value >= most_slots) {
        uint32_t other = 0;
        COLEX_TRY(colex_dictionary_intern(context, &numbers->others, id, &other));
        assert(other == numbers->by_other.count);
        return COLEX_PUSH(context, numbers->by_other, node);
    }
    while (numbers->by_value.count <= value)
        COLEX_TRY(COLEX_PUSH(context, numbers->by_value, COLEX_NONE));
    assert(numbers->by_value.items[value] == COLEX_NONE);
    numbers->by_value.items[value] = node;
    return COLEX_OK;
}

void colex_node_numbers_release(colex_node_numbers *numbers)
{
    colex_free(numbers->by_value.items);
    colex_dictionary_release(&numbers->others);
    colex_free(numbers->by_other.items);
}
