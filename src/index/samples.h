/* The *places* of an index are the input's useful states, and each state of its DFA stands for a
 * subset of them. A state whose first arc leads to the subset of the next places, each 1 greater,
 * can do without its own. The other states are *sampled*. */
#pragma once

#include "dfa/subset_table.h"
#include "index/index.h"

/* A state is sampled too where its least place is one short of a multiple of this. */
enum { COLEX_SAMPLE_PERIOD = 16 };

/* A DFA of subsets, and a split of it, which may be the DFA itself. */
typedef struct colex_sampled_dfa {
    const colex_subset_table *subsets;
    const colex_automaton *whole;
    const colex_automaton *split;
    const colex_state *first_parts;  /* as a colex_split has them; NULL if nothing is split */
    const colex_position *positions; /* by copy */
} colex_sampled_dfa;

/* Fills the sections of the samples, and the zeroed `leads` for colex_encode_arcs(). `parts` must
 * have its count of places. */
colex_status colex_encode_samples(colex_context *context, const colex_sampled_dfa *dfa,
                                  uint32_t *leads, colex_image_parts *parts);
