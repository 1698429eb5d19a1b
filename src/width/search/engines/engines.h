/* The strategies that make up the engines. docs/internals/search.md compares them. */
#pragma once

#include "width/search/core/strategy.h"

extern const colex_strategy colex_words_strategy;    /* lyndon_words.c; lower bounds only */
extern const colex_strategy colex_necklace_strategy; /* image.c, from the set of all states */
extern const colex_strategy colex_peaks_strategy;    /* image.c, from each maximal clique */
extern const colex_strategy colex_grow_strategy;
extern const colex_strategy colex_sweep_strategy;
extern const colex_strategy colex_dfs_strategy;

/* Offers the witnesses of the shortest words, for about as long as the core took to build. It goes
 * by counted work, so all shards of a search find the same. */
colex_status colex_try_shortest_words(colex_context *context, colex_search *search);
