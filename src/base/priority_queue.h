/* A binary heap of numbers, the least first. To queue items, pack a priority above each. */
#pragma once

#include "base/memory.h"

/* All zero is empty; colex_free() its `items`. */
typedef COLEX_VECTOR(uint64_t) colex_priority_queue;

colex_status colex_queue_push(colex_context *context, colex_priority_queue *queue, uint64_t number);

/* Removes and returns the least number of a queue that is not empty. */
uint64_t colex_queue_pop(colex_priority_queue *queue);
