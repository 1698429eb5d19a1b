/* Finds the trace that the rounds would end with, by extending only the strings that matter. Its
 * cost follows the size of the result, where theirs is that size times the longest repeat. */
#pragma once

#include "base/priority_queue.h"
#include "narrow/linked_sample.h"

typedef struct colex_refined_state {
    uint32_t phase; /* the last one that was counted and had the state */
    uint32_t order; /* topological, but for the arcs that close cycles */
} colex_refined_state;

/* All zero is empty. */
typedef struct colex_refiner {
    colex_linked_sample sample;
    uint32_t width;
    colex_refined_state *states;
    uint32_t phases;            /* counted so far */
    uint32_t order;             /* of the state whose strings are being extended */
    colex_priority_queue sweep; /* an order above a node */
    colex_priority_queue next_sweep;
} colex_refiner;

/* Fills an empty refiner, as colex_linked_sample_init() does. No group may exceed `width`. */
colex_status colex_refiner_init(colex_refiner *refiner, colex_seeds *seeds,
                                const colex_alphabet *alphabet, const uint32_t *pieces,
                                uint32_t width);
void colex_refiner_release(colex_refiner *refiner);

/* Goes on until it is done, or has made about so many more reads from memory. */
colex_status colex_refiner_run(colex_refiner *refiner, uint64_t work);

static inline bool colex_refiner_is_done(const colex_refiner *refiner)
{
    return !refiner->sweep.count && !refiner->next_sweep.count;
}
