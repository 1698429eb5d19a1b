/* The states of a group (see trace.h) as one number, for the structures that keep a group for each
 * string. Nearly every group has a single state, which is then its own number. The states of the
 * others are stored in a pool. */
#pragma once

#include "narrow/trace.h"

/* A single state; or the bit COLEX_POOLED_GROUP with an offset in the pool; or COLEX_NONE, which
 * has that bit too, for the empty group. */
typedef uint32_t colex_group;
#define COLEX_POOLED_GROUP (UINT32_C(1) << 31)

/* It is empty if all is zero but for the first two fields. */
typedef struct colex_groups {
    colex_context *context;
    const colex_graph *graph;
    colex_numbers pool;    /* for each group of several states, their count and then the states */
    colex_numbers pending; /* the states that colex_groups_make() will take */
    uint32_t largest;      /* the most states of a group in the pool, or 0 */
} colex_groups;

typedef struct colex_group_members {
    const colex_state *items; /* distinct and ascending */
    uint32_t count;
} colex_group_members;

static inline bool colex_group_is_single(colex_group group)
{
    return !(group & COLEX_POOLED_GROUP);
}

/* The states of a group that is not empty. The result points at `*group` or into the pool, so it is
 * valid only until `*group` moves or another group is made. */
static inline colex_group_members colex_members_of(const colex_groups *groups,
                                                   const colex_group *group)
{
    if (colex_group_is_single(*group))
        return (colex_group_members){group, 1};
    assert(*group != COLEX_NONE);
    const uint32_t *const stored = groups->pool.items + (*group & ~COLEX_POOLED_GROUP);
    return (colex_group_members){stored + 1, stored[0]};
}

/* Makes the group of the pending states, which may repeat or be none, and clears those. */
colex_status colex_groups_make(colex_groups *groups, colex_group *made);

/* Makes the image of a group under a symbol. Either may be empty. */
colex_status colex_group_step(colex_groups *groups, colex_group group, colex_symbol symbol,
                              colex_group *image);

/* The least symbol from `from` on that some state of the group has an arc on, or COLEX_NONE. */
colex_symbol colex_group_next_symbol(const colex_groups *groups, colex_group group,
                                     colex_symbol from);

/* Appends to the trace a request for each state of the group. */
colex_status colex_group_append(const colex_groups *groups, colex_group group, colex_trace *trace);

void colex_groups_release(colex_groups *groups);
