/* The fewest chains that hold all states, which is as many as the largest antichain has states. */
#ifndef COLEX_ORDER_CHAINS_H
#define COLEX_ORDER_CHAINS_H

#include "order/intervals.h"

/* Fills `chain` and `width` from the ranks. O(n). */
colex_status colex_assign_chains(colex_context *context, colex_intervals *intervals);

#endif
