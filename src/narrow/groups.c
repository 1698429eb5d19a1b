#include "narrow/groups.h"

#include "base/sort.h"

colex_status colex_groups_make(colex_groups *groups, colex_group *made)
{
    colex_numbers *const pending = &groups->pending;
    pending->count = colex_sort_distinct(pending->items, pending->count);
    *made = pending->count ? pending->items[0] : COLEX_NONE;
    if (pending->count > 1) {
        COLEX_TRY(colex_check_arcs(groups->context, groups->pool.count + pending->count));
        *made = COLEX_TIED | (uint32_t)groups->pool.count;
        groups->largest = COLEX_MAX(groups->largest, (uint32_t)pending->count);
        COLEX_TRY(COLEX_PUSH(groups->context, groups->pool, (uint32_t)pending->count));
        COLEX_TRY(colex_numbers_append(groups->context, &groups->pool, pending));
    }
    pending->count = 0;
    return COLEX_OK;
}

colex_status colex_group_step(colex_groups *groups, colex_group group, colex_symbol symbol,
                              colex_group *next)
{
    if (group == COLEX_NONE || !(group & COLEX_TIED)) {
        *next = group == COLEX_NONE ? group : colex_graph_step(groups->graph, group, symbol);
        return COLEX_OK;
    }
    const colex_group_members members = colex_members_of(groups, &group);
    COLEX_TICK(groups->context, members.count);
    for (uint32_t i = 0; i < members.count; i++) {
        const colex_state target = colex_graph_step(groups->graph, members.items[i], symbol);
        if (target != COLEX_NONE)
            COLEX_TRY(COLEX_PUSH(groups->context, groups->pending, target));
    }
    return colex_groups_make(groups, next);
}

colex_symbol colex_group_next_symbol(const colex_groups *groups, colex_group group,
                                     colex_symbol from)
{
    const colex_group_members members = colex_members_of(groups, &group);
    colex_symbol least = COLEX_NONE;
    for (uint32_t i = 0; i < members.count; i++) {
        const colex_arc *const arc = colex_arcs_from(groups->graph, members.items[i], from);
        if (arc != colex_arcs_end(groups->graph, members.items[i]))
            least = COLEX_MIN(least, arc->symbol);
    }
    return least;
}

colex_status colex_group_append(const colex_groups *groups, colex_group group, colex_trace *trace)
{
    const colex_group_members members = colex_members_of(groups, &group);
    for (uint32_t i = 0; i < members.count; i++)
        COLEX_TRY(COLEX_PUSH(groups->context, *trace, members.items[i] | (i ? COLEX_TIED : 0)));
    return colex_tick(groups->context, members.count);
}

void colex_groups_release(colex_groups *groups)
{
    colex_free(groups->pool.items);
    colex_free(groups->pending.items);
}
