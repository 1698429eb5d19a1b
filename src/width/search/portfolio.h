/* Which strategies an engine runs on a core, and how they share the time. No one strategy is best
 * on all automata, so the engines `auto` and `image` run a portfolio of several by turns. */
#pragma once

#include "width/search/engines/engines.h"

enum { COLEX_MOST_STRATEGIES = 5 };

typedef struct colex_strategy_entry {
    const colex_strategy *strategy;
    double head_start; /* the work that it gets before the shares apply */
    bool complete;     /* it proves upper bounds too, and so can settle the query by itself */
    bool sharded;      /* it searches only the query's shard; at most one entry does */
} colex_strategy_entry;

typedef struct colex_strategy_portfolio {
    colex_strategy_entry entries[COLEX_MOST_STRATEGIES];
    size_t count;
    /* A hash of how the search is split, which is equal for shards whose bounds add up. Results
     * carry it. It is 0 if the query has no shards. */
    uint32_t plan;
} colex_strategy_portfolio;

/* The portfolio depends on the core and the query, and not on the bounds or the shard's index, so
 * all shards of a search get the same. */
colex_strategy_portfolio colex_strategy_portfolio_for(const colex_search *search);

/* As in weighted fair queueing: the time `spent` on a strategy, divided by its share. The strategy
 * with the least virtual time goes next. `estimate_ratio` is its estimated work over the best
 * strategy's, or 1 if it has no estimate. */
double colex_virtual_time(const colex_strategy_entry *entry, double spent, double estimate_ratio);
