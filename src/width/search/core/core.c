#include "width/search/core/core.h"

#include "automaton/cycles.h"
#include "automaton/symbol_classes.h"
#include "base/sort.h"
#include "base/threads.h"

/* A full table may have this many cells for each arc. */
enum { TABLE_WASTE = 4 };

typedef struct core_builder {
    colex_scratch scratch;
    const colex_graph *graph;
    colex_symbol symbols;
    const colex_interval *of;
    /* The DFA's states that have more than one string, each below its infimum, sorted. */
    uint64_t *by_inf;
    uint32_t candidates;
    uint32_t *component; /* by state of the DFA */
    colex_state *number; /* by state of the DFA, in the core plus 1, or 0 */
    colex_graph inner;   /* the core's, over the DFA's symbols */
    colex_core *core;
} core_builder;

/* Sets `component` to 0 for each state that overlaps another, and to COLEX_NONE for the rest. */
static colex_status keep_overlapping(core_builder *self)
{
    for (colex_state state = 0; state < self->graph->states; state++) {
        self->component[state] = COLEX_NONE;
        if (self->of[state].inf < self->of[state].sup)
            self->by_inf[self->candidates++] = colex_pack(self->of[state].inf, state);
    }
    COLEX_TRY(colex_sort_long(self->scratch.context, self->by_inf, self->candidates));
    colex_rank reach = 0;
    for (uint32_t i = 0; i < self->candidates; i++) {
        COLEX_TICK(self->scratch.context, 1);
        const colex_state state = colex_low(self->by_inf[i]);
        const colex_interval interval = self->of[state];
        const bool overlaps_earlier = interval.inf < reach;
        const bool overlaps_next =
            i + 1 < self->candidates && colex_high(self->by_inf[i + 1]) < interval.sup;
        if (overlaps_earlier || overlaps_next)
            self->component[state] = 0;
        reach = COLEX_MAX(reach, interval.sup);
    }
    return COLEX_OK;
}

/* Leaves in `number` how many arcs a state has within its component. */
static colex_status count_inner_arcs(colex_context *context, void *data, size_t begin, size_t end)
{
    const core_builder *const self = data;
    const uint32_t *const component = self->component;
    for (colex_state state = (colex_state)begin; state < end; state++) {
        COLEX_TICK(context, colex_state_steps(self->graph, state));
        uint32_t inner = 0;
        COLEX_EACH_ARC (arc, self->graph, state) {
            colex_prefetch_later_target(self->graph, arc, component, sizeof *component);
            inner += component[arc->target] == component[state];
        }
        self->number[state] = component[state] == COLEX_NONE ? 0 : inner;
    }
    return COLEX_OK;
}

/* The core's states are those with such an arc. */
static colex_status number_states(core_builder *self)
{
    colex_core *const core = self->core;
    colex_state states = 0;
    size_t arcs = 0;
    for (colex_state state = 0; state < self->graph->states; state++) {
        states += self->number[state] > 0;
        arcs += self->number[state];
    }
    core->of = COLEX_SCRATCH(&core->memory, colex_interval, states);
    core->component = COLEX_SCRATCH(&core->memory, uint32_t, states);
    core->dfa_state = COLEX_SCRATCH(&core->memory, colex_state, states);
    COLEX_TRY(colex_scratch_status(&core->memory));
    COLEX_TRY(colex_graph_allocate(self->scratch.context, &self->inner, states, arcs));
    for (uint32_t i = 0; core->graph.states < states; i++) {
        COLEX_TICK(self->scratch.context, 1);
        const colex_state state = colex_low(self->by_inf[i]);
        if (!self->number[state])
            continue;
        const colex_state number = core->graph.states++;
        self->inner.first[number + 1] = self->inner.first[number] + self->number[state];
        self->number[state] = number + 1;
        core->dfa_state[number] = state;
        core->component[number] = self->component[state];
    }
    return COLEX_OK;
}

static colex_status copy_states(colex_context *context, void *data, size_t begin, size_t end)
{
    const core_builder *const self = data;
    const colex_core *const core = self->core;
    for (size_t state = begin; state < end; state++) {
        const colex_state original = core->dfa_state[state];
        COLEX_TICK(context, colex_state_steps(self->graph, original));
        colex_prefetch_targets(self->graph, core->dfa_state + state, end - state, self->number);
        colex_arc *copy = self->inner.arcs + self->inner.first[state];
        COLEX_EACH_ARC (arc, self->graph, original) {
            const colex_state target = self->number[arc->target];
            if (target && core->component[target - 1] == core->component[state])
                *copy++ = (colex_arc){arc->symbol, target - 1};
        }
        assert(copy == self->inner.arcs + self->inner.first[state + 1]);
    }
    for (size_t state = begin; state < end; state++)
        core->of[state] = self->of[core->dfa_state[state]];
    return COLEX_OK;
}

/* Keeps the least symbol of each class that has arcs. `renamed` is zeroed, by symbol of the DFA,
 * and gets the core's symbol plus 1. */
static colex_status number_symbols(const core_builder *self, colex_symbol *renamed)
{
    colex_core *const core = self->core;
    COLEX_SCOPED(colex_symbol_classes) classes = {0};
    COLEX_TRY(
        colex_symbol_classes_find(self->scratch.context, &self->inner, self->symbols, &classes));
    for (uint32_t at = 0; at < colex_graph_size(&self->inner); at++)
        renamed[self->inner.arcs[at].symbol]++;
    for (colex_symbol symbol = 0; symbol < self->symbols; symbol++) {
        const uint32_t arcs = COLEX_MOVE(renamed[symbol]);
        if (!arcs || classes.least[symbol] != symbol)
            continue;
        core->dfa_symbol[core->symbols] = symbol;
        core->column_first[core->symbols + 1] = core->column_first[core->symbols] + arcs;
        core->symbols++;
        renamed[symbol] = core->symbols;
    }
    return COLEX_OK;
}

static colex_status allocate_arcs(colex_core *core)
{
    const uint32_t arcs = core->column_first[core->symbols];
    const size_t cells = (size_t)core->graph.states * core->symbols;
    core->graph.first = COLEX_SCRATCH(&core->memory, uint32_t, (size_t)core->graph.states + 1);
    core->graph.arcs = COLEX_SCRATCH(&core->memory, colex_arc, arcs);
    core->sources = COLEX_SCRATCH(&core->memory, colex_state, arcs);
    core->targets = COLEX_SCRATCH(&core->memory, colex_state, arcs);
    if (cells <= (size_t)TABLE_WASTE * arcs)
        core->table = COLEX_SCRATCH(&core->memory, colex_state, cells);
    for (size_t cell = 0; core->table && cell < cells; cell++)
        core->table[cell] = core->graph.states;
    return colex_scratch_status(&core->memory);
}

/* `filled` is zeroed, by symbol. */
static colex_status place_arcs(const core_builder *self, const colex_symbol *renamed,
                               uint32_t *filled)
{
    const colex_core core = *self->core;
    uint32_t size = 0;
    for (colex_state state = 0; state < core.graph.states; state++) {
        COLEX_TICK(self->scratch.context, colex_state_steps(&self->inner, state));
        COLEX_EACH_ARC (arc, &self->inner, state) {
            if (!renamed[arc->symbol])
                continue;
            const colex_symbol symbol = renamed[arc->symbol] - 1;
            const uint32_t at = core.column_first[symbol] + filled[symbol]++;
            core.sources[at] = state;
            core.targets[at] = arc->target;
            core.graph.arcs[size++] = (colex_arc){symbol, arc->target};
            if (core.table)
                core.table[(size_t)state * core.symbols + symbol] = arc->target;
        }
        core.graph.first[state + 1] = size;
    }
    return COLEX_OK;
}

static colex_status reduce(core_builder *self)
{
    colex_context *const context = self->scratch.context;
    const colex_graph *const graph = self->graph;
    colex_core *const core = self->core;
    self->by_inf = COLEX_SCRATCH(&self->scratch, uint64_t, graph->states);
    self->component = COLEX_SCRATCH(&self->scratch, uint32_t, graph->states);
    self->number = COLEX_SCRATCH(&self->scratch, colex_state, graph->states);
    colex_symbol *const renamed = COLEX_SCRATCH(&self->scratch, colex_symbol, self->symbols);
    uint32_t *const filled = COLEX_SCRATCH(&self->scratch, uint32_t, self->symbols);
    core->column_first = COLEX_SCRATCH(&core->memory, uint32_t, (size_t)self->symbols + 1);
    core->dfa_symbol = COLEX_SCRATCH(&core->memory, colex_symbol, self->symbols);
    if (self->scratch.failed || core->memory.failed)
        return COLEX_NO_MEMORY;
    COLEX_TRY(keep_overlapping(self));
    COLEX_TRY(colex_graph_components(context, graph, self->component));
    COLEX_TRY(
        colex_in_parallel(context, count_inner_arcs, self, graph->states, colex_graph_size(graph)));
    COLEX_TRY(number_states(self));
    COLEX_TRY(colex_in_parallel(context, copy_states, self, core->graph.states,
                                colex_graph_size(&self->inner)));
    COLEX_TRY(number_symbols(self, renamed));
    COLEX_TRY(allocate_arcs(core));
    return place_arcs(self, renamed, filled);
}

colex_status colex_core_build(colex_context *context, const colex_graph *graph,
                              colex_symbol symbols, const colex_interval *of, colex_core *core)
{
    core->memory.context = context;
    core_builder self = {
        .scratch.context = context, .graph = graph, .symbols = symbols, .of = of, .core = core};
    const colex_status status = reduce(&self);
    colex_graph_release(&self.inner);
    colex_scratch_release(&self.scratch);
    COLEX_TRY(status);
    return colex_core_find_overlaps(core);
}

void colex_core_release(colex_core *core)
{
    colex_scratch_release(&core->memory);
}
