/* What a set of states reaches, and what reaches another, breadth first in O(m). */
#pragma once

#include "automaton/graph.h"

enum { COLEX_UNSEEN, COLEX_SEEN, COLEX_BARRED };

/* Each array has a flag for each state. Whatever a path of unseen states leads to from a seen one
 * becomes seen in `forward`, and whatever leads so to one becomes seen in `backward`, unless that
 * is NULL. */
colex_status colex_graph_reach(colex_context *context, const colex_graph *graph, uint8_t *forward,
                               uint8_t *backward);
