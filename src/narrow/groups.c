/* Makes groups of states and follows their arcs. The pool only grows, and equal groups are stored
 * again, since groups of several states are rare. */
#include "narrow/groups.h"

#include "base/sort.h"

static colex_status add_pending_to_pool(colex_groups *groups, colex_group *made)
{
    const uint32_t count = (uint32_t)groups->pending.count;
    /* The limit on arcs also keeps every offset below the bit COLEX_POOLED_GROUP. */
    COLEX_TRY(colex_check_arcs(groups->context, groups->pool.count + count));
    *made = COLEX_POOLED_GROUP | (uint32_t)groups->pool.count;
    groups->largest = COLEX_MAX(groups->largest, count);
    COLEX_TRY(COLEX_PUSH(groups->context, groups->pool, count));
    return colex_numbers_append(groups->context, &groups->pool, &groups->pending);
}

colex_status colex_groups_make(colex_groups *groups, colex_group *made)
{
    colex_numbers *const pending = &groups->pending;
    pending->count = colex_sort_distinct(pending->items, pending->count);
    if (pending->count == 0)
        *made = COLEX_NONE;
    else if (pending->count == 1)
        *made = pending->items[0];
    else
        COLEX_TRY(add_pending_to_pool(groups, made));
    pending->count = 0;
    return COLEX_OK;
}

colex_status colex_group_step(colex_groups *groups, colex_group group, colex_symbol symbol,
                              colex_group *image)
{
    if (colex_group_is_single(group)) {
        *image = colex_graph_step(groups->graph, group, symbol);
        return COLEX_OK;
    }
    if (group == COLEX_NONE) {
        *image = COLEX_NONE;
        return COLEX_OK;
    }
    assert(groups->pending.count == 0);
    const colex_group_members members = colex_members_of(groups, &group);
    COLEX_TICK(groups->context, members.count);
    for (uint32_t i = 0; i < members.count; i++) {
        const colex_state target = colex_graph_step(groups->graph, members.items[i], symbol);
        if (target != COLEX_NONE)
            COLEX_TRY(COLEX_PUSH(groups->context, groups->pending, target));
    }
    return colex_groups_make(groups, image);
}

colex_symbol colex_group_next_symbol(const colex_groups *groups, colex_group group,
                                     colex_symbol from)
{
    const colex_group_members members = colex_members_of(groups, &group);
    colex_symbol least = COLEX_NONE;
    for (uint32_t i = 0; i < members.count; i++) {
        const colex_state state = members.items[i];
        const colex_arc *const arc = colex_arcs_from(groups->graph, state, from);
        if (arc != colex_arcs_end(groups->graph, state))
            least = COLEX_MIN(least, arc->symbol);
    }
    return least;
}

colex_status colex_group_append(const colex_groups *groups, colex_group group, colex_trace *trace)
{
    const colex_group_members members = colex_members_of(groups, &group);
    for (uint32_t i = 0; i < members.count; i++) {
        const colex_request request = colex_request_for(members.items[i], i > 0);
        COLEX_TRY(COLEX_PUSH(groups->context, *trace, request));
    }
    return colex_tick(groups->context, members.count);
}

void colex_groups_release(colex_groups *groups)
{
    colex_free(groups->pool.items);
    colex_free(groups->pending.items);
}
