/* Which strategies an engine runs on a core, and how it divides its time among them. */
#pragma once

#include "width/search/engines/engines.h"

enum { COLEX_MOST_STRATEGIES = 5 };

typedef struct colex_plan_entry {
    const colex_strategy *strategy;
    double head_start; /* work that it gets before the shares apply */
    bool decisive;     /* it can settle the query by itself */
    bool sharded;      /* it searches only the query's shard */
} colex_plan_entry;

typedef struct colex_plan {
    colex_plan_entry entries[COLEX_MOST_STRATEGIES];
    size_t count;
    uint32_t identity; /* equal for shards that add up */
} colex_plan;

/* It depends on the core and the query, and not on the bounds or the shard's index, so all shards
 * of a search make the same plan. */
colex_plan colex_plan_for(const colex_search *search);

/* As in weighted fair queueing: the work spent on a strategy, scaled by its share of the time. The
 * one with the least goes next. `odds` is its outlook over the best one, or 1 where it has none. */
double colex_virtual_time(const colex_plan_entry *entry, double spent, double odds);
