#include "width/search/survey.h"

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
        if (core->of[end - 1].sup > interval.inf)
            states[count++] = --end;
        else
            end = core->wider[end - 1];
    }
    return count;
}

static void link_wider(const colex_core *core)
{
    for (colex_state state = 0; state < core->graph.states; state++) {
        colex_state wider = state;
        while (wider && core->of[wider - 1].sup <= core->of[state].sup)
            wider = core->wider[wider - 1];
        core->wider[state] = wider;
    }
}

static void sweep(colex_core *core, colex_rank *sups, component *components)
{
    const colex_state states = core->graph.states;
    for (colex_state state = 0; state < states; state++)
        sups[state] = core->of[state].sup;
    colex_sort32(sups, states);
    for (colex_state state = 0, closed = 0; state < states; state++) {
        while (sups[closed] <= core->of[state].inf)
            closed++;
        component *const home = &components[core->component[state]];
        const uint32_t overlaps = opened_before(core, core->of[state].sup) - closed;
        if (!home->size++ || overlaps < home->overlaps)
            *home = (component){home->size, overlaps, state};
        if (state + 1 < states && core->of[state + 1].inf < sups[closed])
            continue;
        core->peaks[core->peak_count++] = (colex_peak){state, state + 1 - closed};
        core->highest_peak = COLEX_MAX(core->highest_peak, state + 1 - closed);
    }
}

static void list_anchors(colex_core *core, const component *components, size_t count)
{
    for (const component *each = components; each != components + count; each++) {
        if (each->size)
            core->anchors[core->anchor_count++] = each->anchor;
        core->largest_component = COLEX_MAX(core->largest_component, each->size);
    }
}

colex_status colex_core_survey(colex_core *core)
{
    const colex_state states = core->graph.states;
    size_t numbers = 0;
    for (colex_state state = 0; state < states; state++)
        numbers = COLEX_MAX(numbers, (size_t)core->component[state] + 1);
    core->wider = COLEX_SCRATCH(&core->memory, colex_state, states);
    core->peaks = COLEX_SCRATCH(&core->memory, colex_peak, states);
    core->anchors = COLEX_SCRATCH(&core->memory, colex_state, COLEX_MIN(numbers, states));
    colex_scratch scratch = {.context = core->memory.context, .failed = core->memory.failed};
    colex_rank *const sups = COLEX_SCRATCH(&scratch, colex_rank, states);
    component *const components = COLEX_SCRATCH(&scratch, component, numbers);
    if (!scratch.failed) {
        link_wider(core);
        sweep(core, sups, components);
        list_anchors(core, components, numbers);
    }
    colex_scratch_release(&scratch);
    return scratch.failed ? COLEX_NO_MEMORY : COLEX_OK;
}
