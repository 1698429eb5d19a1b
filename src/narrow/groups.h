/* Groups: the state that one string reaches, or the states that take turns without end on one side
 * of an infinite string. Nearly all have one state, and so need no storage. */
#pragma once

#include "narrow/trace.h"

/* A state; COLEX_TIED with a place in the pool; or COLEX_NONE for no states. */
typedef uint32_t colex_group;

/* All zero but for the first two fields is empty. */
typedef struct colex_groups {
    colex_context *context;
    const colex_graph *graph;
    colex_numbers pool;    /* for each group of several, their count and then the states */
    colex_numbers pending; /* the states for colex_groups_make() */
    uint32_t largest;      /* in the pool */
} colex_groups;

typedef struct colex_group_members {
    const colex_state *items;
    uint32_t count;
} colex_group_members;

/* Valid while `*group` stays where it is, and no group is made. */
static inline colex_group_members colex_members_of(const colex_groups *groups,
                                                   const colex_group *group)
{
    assert(*group != COLEX_NONE);
    if (!(*group & COLEX_TIED))
        return (colex_group_members){group, 1};
    const uint32_t *const stored = groups->pool.items + (*group & ~COLEX_TIED);
    return (colex_group_members){stored + 1, stored[0]};
}

/* The group of the pending states, which it clears. */
colex_status colex_groups_make(colex_groups *groups, colex_group *made);

/* Where a group, perhaps of no states, goes on a symbol. */
colex_status colex_group_step(colex_groups *groups, colex_group group, colex_symbol symbol,
                              colex_group *next);

/* The least symbol from `from` on that some member has an arc on, or COLEX_NONE. */
colex_symbol colex_group_next_symbol(const colex_groups *groups, colex_group group,
                                     colex_symbol from);

colex_status colex_group_append(const colex_groups *groups, colex_group group, colex_trace *trace);

void colex_groups_release(colex_groups *groups);
