/* What all indexes of one automaton are made from, whatever their widths. */
#pragma once

#include "dfa/subset_table.h"
#include "index/index.h"
#include "narrow/split.h"
#include "width/result.h"

/* All zero is empty. */
typedef struct colex_index_source {
    colex_context *context;
    const colex_automaton *input;
    colex_automaton *trimmed; /* the input's useful part; NULL where that is all of it */
    bool has_places;
    /* The minimum DFA; with places, that of the subsets, which may be split but never merged. */
    colex_result known;
    colex_subset_table subsets;
} colex_index_source;

/* Fills an empty source, which needs its release on failure too. The automaton must outlive it. */
colex_status colex_index_source_init(colex_context *context, const colex_automaton *automaton,
                                     bool has_places, colex_index_source *source);
void colex_index_source_release(colex_index_source *source);

/* Fills an empty split of at most that width, which needs its release on failure too. It stays
 * empty if the DFA is narrow enough as it is. */
colex_status colex_index_source_split(const colex_index_source *source, uint32_t width,
                                      colex_split *split);

/* The same, unless it takes more than `growth` times the states or the transitions of the input and
 * of its DFA, or work out of proportion to those, or more than the context allows. `*fits` tells;
 * if not, only `needed` is left. */
colex_status colex_index_source_try(const colex_index_source *source, uint32_t width,
                                    uint32_t growth, colex_split *split, bool *fits);

colex_status colex_index_source_encode(const colex_index_source *source, const colex_split *split,
                                       colex_index **index);
