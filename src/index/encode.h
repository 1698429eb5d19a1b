/* From a DFA and its chains to the sections of an index. */
#pragma once

#include "index/index.h"
#include "order/intervals.h"

typedef struct colex_chain_layout {
    colex_position *positions;  /* by state */
    colex_position *chain_ends; /* by chain, with room for one more */
} colex_chain_layout;

/* Fills a zeroed layout. */
colex_status colex_assign_positions(colex_context *context, const colex_intervals *intervals,
                                    colex_chain_layout layout);

/* Fills the sections of the arcs of a trimmed DFA whose language is not empty. `leads` has, by
 * state, which of the state's arcs is to be stored first. */
colex_status colex_encode_arcs(colex_context *context, const colex_automaton *dfa,
                               const colex_intervals *intervals, colex_chain_layout layout,
                               const uint32_t *leads, colex_image_parts *parts);
