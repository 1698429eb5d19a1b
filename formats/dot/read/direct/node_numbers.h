/* From a node's id to its number. A large graph's ids are mostly small numbers, and looking those
 * up in an array misses the cache once, where a dictionary does three times. */
#pragma once

#include "base/dictionary.h"

/* All zero is empty. */
typedef struct colex_node_numbers {
    colex_numbers by_value;  /* by the id's value; COLEX_NONE if it is unknown, or in `others` */
    colex_dictionary others; /* the ids that are no numbers, or were too large for `by_value` */
    colex_numbers by_other;  /* by the id's number in `others` */
} colex_node_numbers;

/* COLEX_NONE for an unknown id. */
uint32_t colex_node_numbers_find(const colex_node_numbers *numbers, colex_span id);

/* Gives an unknown id its number. `node` must be the count of the ids that were added before. */
colex_status colex_node_numbers_add(colex_context *context, colex_node_numbers *numbers,
                                    colex_span id, uint32_t node);
void colex_node_numbers_release(colex_node_numbers *numbers);
