/* The strategies from which plan.c makes up each engine. docs/internals/search.md explains them. */
#pragma once

#include "width/search/core/strategy.h"

extern const colex_strategy colex_words_strategy;
extern const colex_strategy colex_necklace_strategy;
extern const colex_strategy colex_peaks_strategy;
extern const colex_strategy colex_grow_strategy;
extern const colex_strategy colex_sweep_strategy;
extern const colex_strategy colex_dfs_strategy;

/* Tests the shortest words, for about as long as the core took to build. It is the same in every
 * run, so shards agree on what it finds. */
colex_status colex_try_shortest_words(colex_context *context, colex_search *search);
