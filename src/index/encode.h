/* From a DFA and its chains to the sections of an index. */
#pragma once

#include "index/index.h"
#include "order/intervals.h"

/* Fills `positions`, by state. */
colex_status colex_assign_positions(colex_context *context, const colex_intervals *intervals,
                                    colex_position *positions);

/* Fills the sections of the arcs of a trimmed DFA whose language is not empty. `leads` has, by
 * state, which of the state's arcs is to be stored first. */
colex_status colex_encode_arcs(colex_context *context, const colex_automaton *dfa,
                               const colex_intervals *intervals, const colex_position *positions,
                               const uint32_t *leads, colex_image_parts *parts);
