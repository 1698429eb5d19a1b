/* Which strategies an engine runs on a core, and how it divides its time among them. */
#ifndef COLEX_PLAN_H
#define COLEX_PLAN_H

#include "width/search/core/strategy.h"

enum { COLEX_MOST_STRATEGIES = 5 };

typedef struct colex_part {
    const colex_strategy *strategy;
    double share;      /* of the time, relative to the others' */
    double head_start; /* work that it gets before the shares apply */
    bool decisive;     /* it can settle the query by itself */
    bool sharded;
} colex_part;

typedef struct colex_plan {
    colex_part parts[COLEX_MOST_STRATEGIES];
    size_t count;
    uint32_t identity; /* equal for shards that add up */
} colex_plan;

/* It depends on the core and the query, and not on the bounds or the shard's index, so all shards
 * of a search make the same plan. */
colex_plan colex_plan_for(const colex_board *board);

/* Of several parts, the one with the least standing for the work spent on it is next. */
double colex_part_standing(const colex_part *part, double spent);

#endif
