#include "base/priority_queue.h"

colex_status colex_queue_push(colex_context *context, colex_priority_queue *queue, uint64_t number)
{
    COLEX_TRY(COLEX_RESERVE(context, *queue, 1U));
    size_t at = queue->count;
    queue->count++;
    while (at > 0) {
        const size_t parent = (at - 1) / 2;
        if (queue->items[parent] <= number)
            break;
        queue->items[at] = queue->items[parent];
        at = parent;
    }
    queue->items[at] = number;
    return COLEX_OK;
}

uint64_t colex_queue_pop(colex_priority_queue *queue)
{
    assert(queue->count > 0);
    uint64_t *const items = queue->items;
    const uint64_t least = items[0];
    queue->count--;
    const uint64_t last = items[queue->count];
    size_t at = 0;
    for (size_t child = 1; child < queue->count; child = 2 * at + 1) {
        const bool right_is_less = child + 1 < queue->count && items[child + 1] < items[child];
        child += right_is_less; /* a branch here would be mispredicted half of the time */
        if (items[child] >= last)
            break;
        items[at] = items[child];
        at = child;
    }
    items[at] = last;
    return least;
}
