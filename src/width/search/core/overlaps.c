/* How the states of a core overlap: its peaks, and the states that meet an interval. */
#include "width/search/core/core.h"

#include "base/sort.h"

typedef struct component {
    uint32_t size;
    uint32_t overlaps; /* of its anchor */
    colex_state anchor;
} component;

static uint32_t opened_before(const colex_core *core, colex_rank rank)
{
    colex_state low = 0;
    for (colex_state high = core->graph.states; low < high;) {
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
    uint32_t count = 0;
    for (colex_state end = opened_before(core, interval.sup); end;) {
        const colex_state state = end - 1;
        const bool overlaps = core->of[state].sup > interval.inf;
        if (overlaps)
            states[count++] = state;
        end = overlaps ? state : core->reaching_further[state];
    }
    return count;
}

static void link_further(const colex_core *core)
{
    for (colex_state state = 0; state < core->graph.states; state++) {
        colex_state link = state;
        while (link && core->of[link - 1].sup <= core->of[state].sup)
            link = core->reaching_further[link - 1];
        core->reaching_further[state] = link;
    }
}

/* A peak ends at the last state to open before one closes. `closings` has each supremum above its
 * state, sorted. Ranks give way to the peaks' numbers. */
static colex_status find_peaks(colex_core *core, const uint64_t *closings)
{
    const colex_state states = core->graph.states;
    colex_state closed = 0;
    for (colex_state state = 0; state < states; state++) {
        assert(closed <= state);
        core->of[state].inf = core->peak_count;
        const colex_rank next = state + 1 < states ? core->of[state + 1].inf : COLEX_NONE;
        if (next < colex_high(closings[closed]))
            continue;
        const uint32_t size = state + 1 - closed;
        core->highest_peak = COLEX_MAX(core->highest_peak, size);
        core->peak_sizes[core->peak_count] = size;
        core->peak_count++;
        for (; closed < states && colex_high(closings[closed]) <= next; closed++) {
            COLEX_TICK(core->memory.context, 1);
            core->of[colex_low(closings[closed])].sup = core->peak_count;
        }
    }
    assert(closed == states);
    return COLEX_OK;
}

static colex_status measure_components(const colex_core *core, const uint64_t *closings,
                                       component *components)
{
    for (colex_state state = 0, closed = 0; state < core->graph.states; state++) {
        COLEX_TICK(core->memory.context, 1);
        const colex_interval interval = core->of[state];
        assert(interval.inf < interval.sup);
        while (core->of[colex_low(closings[closed])].sup <= interval.inf)
            closed++;
        const uint32_t overlaps = opened_before(core, interval.sup) - closed;
        component *const home = &components[core->component[state]];
        if (!home->size || overlaps < home->overlaps) {
            home->overlaps = overlaps;
            home->anchor = state;
        }
        home->size++;
    }
    return COLEX_OK;
}

static void list_anchors(colex_core *core, const component *components, size_t count)
{
    for (const component *each = components; each != components + count; each++) {
        if (each->size)
            core->anchors[core->anchor_count++] = each->anchor;
        core->largest_component = COLEX_MAX(core->largest_component, each->size);
    }
}

colex_status colex_core_find_overlaps(colex_core *core)
{
    const colex_state states = core->graph.states;
    size_t numbers = 0;
    for (colex_state state = 0; state < states; state++)
        numbers = COLEX_MAX(numbers, (size_t)core->component[state] + 1);
    core->reaching_further = COLEX_SCRATCH(&core->memory, colex_state, states);
    core->peak_sizes = COLEX_SCRATCH(&core->memory, uint32_t, states);
    core->anchors = COLEX_SCRATCH(&core->memory, colex_state, COLEX_MIN(numbers, states));
    COLEX_SCOPED(colex_scratch) scratch = {.context = core->memory.context,
                                           .failed = core->memory.failed};
    uint64_t *const closings = COLEX_SCRATCH(&scratch, uint64_t, states);
    component *const components = COLEX_SCRATCH(&scratch, component, numbers);
    COLEX_TRY(colex_scratch_status(&scratch));
    for (colex_state state = 0; state < core->graph.states; state++)
        closings[state] = colex_pack(core->of[state].sup, state);
    COLEX_TRY(colex_sort_long(core->memory.context, closings, core->graph.states));
    COLEX_TRY(find_peaks(core, closings));
    link_further(core);
    COLEX_TRY(measure_components(core, closings, components));
    list_anchors(core, components, numbers);
    return COLEX_OK;
}
