/* How the states of a core overlap: its maximal cliques, and the states that meet an interval.
 *
 * All of it is a sweep from left to right, in which a state *opens* at its infimum and *closes* at
 * its supremum. The states open in the order of their numbers. `closings` gives the order in which
 * they close, as sorted pairs of supremum and state. */
#include "width/search/core/core.h"

#include "base/sort.h"

typedef struct component_summary {
    uint32_t size;
    uint32_t overlaps; /* how many states the representative overlaps, itself among them */
    colex_state representative;
} component_summary;

/* How many states have an infimum below `rank`. */
static uint32_t count_opened_before(const colex_core *core, colex_rank rank)
{
    colex_state low = 0;
    colex_state high = core->graph.states;
    while (low < high) {
        const colex_state middle = low + (high - low) / 2;
        if (core->of[middle].inf < rank)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t colex_core_overlapping(const colex_core *core, colex_interval interval,
                                colex_state *states)
{
    assert(interval.inf < interval.sup);
    uint32_t count = 0;
    colex_state end = count_opened_before(core, interval.sup);
    while (end > 0) {
        const colex_state state = end - 1;
        if (core->of[state].sup > interval.inf) {
            states[count] = state;
            count++;
            end = state;
        } else {
            /* This state closes too early, and so do all that the link passes over. */
            end = core->reaching_further[state];
        }
    }
    return count;
}

static void fill_reaching_further(const colex_core *core)
{
    for (colex_state state = 0; state < core->graph.states; state++) {
        colex_state link = state; /* to the state before this one, since a link is a state plus 1 */
        while (link > 0 && core->of[link - 1].sup <= core->of[state].sup)
            link = core->reaching_further[link - 1];
        core->reaching_further[state] = link;
    }
}

/* The open states are a maximal clique when one has just opened, and one closes before the next
 * opens. Each end of an interval gets a clique's number in place of its rank as it is passed. */
static colex_status find_maximal_cliques(colex_core *core, const uint64_t *closings)
{
    const colex_state states = core->graph.states;
    uint32_t closed = 0;
    for (colex_state state = 0; state < states; state++) {
        assert(closed <= state);
        core->of[state].inf = core->clique_count;
        const colex_rank next_inf = state + 1 < states ? core->of[state + 1].inf : COLEX_NONE;
        const colex_rank next_sup = colex_high(closings[closed]);
        if (next_inf < next_sup)
            continue;

        const uint32_t open = state + 1 - closed;
        core->largest_clique = COLEX_MAX(core->largest_clique, open);
        core->clique_sizes[core->clique_count] = open;
        core->clique_count++;
        while (closed < states && colex_high(closings[closed]) <= next_inf) {
            COLEX_TICK(core->memory.context, 1);
            const colex_state closing = colex_low(closings[closed]);
            core->of[closing].sup = core->clique_count;
            closed++;
        }
    }
    assert(closed == states);
    return COLEX_OK;
}

/* Fills zeroed summaries, by component. */
static colex_status summarize_components(const colex_core *core, const uint64_t *closings,
                                         component_summary *summaries)
{
    uint32_t closed = 0; /* how many states close before this one opens */
    for (colex_state state = 0; state < core->graph.states; state++) {
        COLEX_TICK(core->memory.context, 1);
        const colex_interval interval = core->of[state];
        assert(interval.inf < interval.sup);
        COLEX_COSTLY_ASSERT(state == 0 || core->of[state - 1].inf <= interval.inf);
        while (core->of[colex_low(closings[closed])].sup <= interval.inf)
            closed++;
        const uint32_t overlaps = count_opened_before(core, interval.sup) - closed;
        component_summary *const summary = &summaries[core->component[state]];
        if (summary->size == 0 || overlaps < summary->overlaps) {
            summary->overlaps = overlaps;
            summary->representative = state;
        }
        summary->size++;
    }
    return COLEX_OK;
}

static void list_components(colex_core *core, const component_summary *summaries, size_t count)
{
    for (size_t component = 0; component < count; component++) {
        const component_summary *const summary = &summaries[component];
        if (summary->size == 0)
            continue;
        core->representatives[core->component_count] = summary->representative;
        core->component_count++;
        core->largest_component = COLEX_MAX(core->largest_component, summary->size);
    }
}

colex_status colex_core_find_overlaps(colex_core *core)
{
    assert(core->clique_count == 0 && core->component_count == 0);
    const colex_state states = core->graph.states;
    size_t component_end = 0; /* one past the largest number of a component */
    for (colex_state state = 0; state < states; state++)
        component_end = COLEX_MAX(component_end, (size_t)core->component[state] + 1);
    core->reaching_further = COLEX_SCRATCH(&core->memory, colex_state, states);
    core->clique_sizes = COLEX_SCRATCH(&core->memory, uint32_t, states);
    core->representatives =
        COLEX_SCRATCH(&core->memory, colex_state, COLEX_MIN(component_end, states));
    COLEX_SCOPED(colex_scratch) scratch = {.context = core->memory.context,
                                           .failed = core->memory.failed};
    uint64_t *const closings = COLEX_SCRATCH(&scratch, uint64_t, states);
    component_summary *const summaries = COLEX_SCRATCH(&scratch, component_summary, component_end);
    COLEX_TRY(colex_scratch_status(&scratch));

    for (colex_state state = 0; state < core->graph.states; state++)
        closings[state] = colex_pack(core->of[state].sup, state);
    COLEX_TRY(colex_sort_long(core->memory.context, closings, core->graph.states));
    COLEX_TRY(find_maximal_cliques(core, closings));
    fill_reaching_further(core);
    COLEX_TRY(summarize_components(core, closings, summaries));
    list_components(core, summaries, component_end);
    return COLEX_OK;
}
