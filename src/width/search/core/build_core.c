/* Builds the core of a DFA. It marks the states that overlap another, finds the strongly connected
 * components among those, keeps the states that have an arc within their component, and merges the
 * symbols that act alike on them. overlaps.c then finds the maximal cliques. */
#include "width/search/core/core.h"

#include "automaton/cycles.h"
#include "automaton/symbol_classes.h"
#include "base/sort.h"
#include "base/threads.h"

/* The core gets a full table of targets if that has at most this many cells for each arc. */
enum { MOST_CELLS_PER_ARC = 4 };

/* An *inner* arc is one whose two ends lie in the same component. */
typedef struct core_builder {
    colex_scratch scratch;
    const colex_graph *graph; /* the DFA's, as are `symbols` and `of` */
    colex_symbol symbols;
    const colex_interval *of;
    /* The DFA's states that have more than one string, as sorted pairs of infimum and state. */
    uint64_t *by_inf;
    uint32_t by_inf_count;
    uint32_t *component; /* by state of the DFA; COLEX_NONE for one that overlaps no other */
    /* By state of the DFA, two things in turn: how many inner arcs it has, and after
     * number_states() its number in the core plus 1. Both are 0 for a state outside the core. */
    uint32_t *number;
    colex_graph inner; /* the inner arcs, with the core's states and the DFA's symbols */
    colex_core *core;
} core_builder;

/* Sets `component` to 0 for each state that overlaps another, and to COLEX_NONE for the rest. */
static colex_status mark_overlapping(core_builder *self)
{
    for (colex_state state = 0; state < self->graph->states; state++) {
        self->component[state] = COLEX_NONE;
        const colex_interval interval = self->of[state];
        if (interval.inf < interval.sup) {
            self->by_inf[self->by_inf_count] = colex_pack(interval.inf, state);
            self->by_inf_count++;
        }
    }
    COLEX_TRY(colex_sort_long(self->scratch.context, self->by_inf, self->by_inf_count));

    colex_rank largest_earlier_sup = 0;
    for (uint32_t i = 0; i < self->by_inf_count; i++) {
        COLEX_TICK(self->scratch.context, 1);
        const colex_state state = colex_low(self->by_inf[i]);
        const colex_interval interval = self->of[state];
        const bool overlaps_earlier = interval.inf < largest_earlier_sup;
        const bool overlaps_next =
            i + 1 < self->by_inf_count && colex_high(self->by_inf[i + 1]) < interval.sup;
        if (overlaps_earlier || overlaps_next)
            self->component[state] = 0;
        largest_earlier_sup = COLEX_MAX(largest_earlier_sup, interval.sup);
    }
    return COLEX_OK;
}

/* Fills `number` with the counts of inner arcs, for one thread's part of the DFA's states. */
static colex_status count_inner_arcs(colex_context *context, void *data, size_t begin, size_t end)
{
    const core_builder *const self = data;
    const uint32_t *const component = self->component;
    for (colex_state state = (colex_state)begin; state < end; state++) {
        COLEX_TICK(context, colex_state_steps(self->graph, state));
        uint32_t inner_arcs = 0;
        COLEX_EACH_ARC (arc, self->graph, state) {
            colex_prefetch_later_target(self->graph, arc, component, sizeof *component);
            if (component[arc->target] == component[state])
                inner_arcs++;
        }
        self->number[state] = component[state] == COLEX_NONE ? 0 : inner_arcs;
    }
    return COLEX_OK;
}

/* Numbers the states that have an inner arc, by their infima, and makes room for those arcs. */
static colex_status number_states(core_builder *self)
{
    colex_core *const core = self->core;
    colex_state states = 0;
    size_t arcs = 0;
    for (colex_state original = 0; original < self->graph->states; original++) {
        if (self->number[original] > 0)
            states++;
        arcs += self->number[original];
    }
    assert(states <= self->by_inf_count);
    core->of = COLEX_SCRATCH(&core->memory, colex_interval, states);
    core->component = COLEX_SCRATCH(&core->memory, uint32_t, states);
    core->dfa_state = COLEX_SCRATCH(&core->memory, colex_state, states);
    COLEX_TRY(colex_scratch_status(&core->memory));
    COLEX_TRY(colex_graph_allocate(self->scratch.context, &self->inner, states, arcs));

    for (uint32_t i = 0; core->graph.states < states; i++) {
        COLEX_TICK(self->scratch.context, 1);
        const colex_state original = colex_low(self->by_inf[i]);
        const uint32_t inner_arcs = self->number[original];
        if (inner_arcs == 0)
            continue;
        const colex_state state = core->graph.states;
        core->graph.states++;
        self->inner.first[state + 1] = self->inner.first[state] + inner_arcs;
        self->number[original] = state + 1;
        core->dfa_state[state] = original;
        core->component[state] = self->component[original];
    }
    assert(colex_graph_size(&self->inner) == arcs);
    return COLEX_OK;
}

/* Copies the inner arcs and the intervals, for one thread's part of the core's states. */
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
            if (self->number[arc->target] == 0)
                continue;
            const colex_state target = self->number[arc->target] - 1;
            if (core->component[target] != core->component[state])
                continue;
            *copy = (colex_arc){arc->symbol, target};
            copy++;
        }
        assert(copy == self->inner.arcs + self->inner.first[state + 1]);
    }
    for (size_t state = begin; state < end; state++)
        core->of[state] = self->of[core->dfa_state[state]];
    return COLEX_OK;
}

/* Of the symbols with the same inner arcs, keeps the least, unless it has none. `renamed` comes
 * zeroed, by symbol of the DFA, and gets the core's symbol plus 1 for each one that is kept. */
static colex_status number_symbols(const core_builder *self, colex_symbol *renamed)
{
    colex_core *const core = self->core;
    COLEX_SCOPED(colex_symbol_classes) classes = {0};
    COLEX_TRY(
        colex_symbol_classes_find(self->scratch.context, &self->inner, self->symbols, &classes));
    uint32_t *const arc_counts = renamed; /* each count is read before its name is written */
    for (uint32_t at = 0; at < colex_graph_size(&self->inner); at++)
        arc_counts[self->inner.arcs[at].symbol]++;

    for (colex_symbol original = 0; original < self->symbols; original++) {
        const uint32_t arcs = arc_counts[original];
        if (arcs == 0 || classes.least[original] != original) {
            renamed[original] = 0;
            continue;
        }
        const colex_symbol symbol = core->symbols;
        core->symbols++;
        core->dfa_symbol[symbol] = original;
        core->symbol_first[symbol + 1] = core->symbol_first[symbol] + arcs;
        renamed[original] = symbol + 1;
    }
    return COLEX_OK;
}

static colex_status allocate_arcs(colex_core *core)
{
    const uint32_t arcs = core->symbol_first[core->symbols];
    const size_t cells = (size_t)core->graph.states * core->symbols;
    core->graph.first = COLEX_SCRATCH(&core->memory, uint32_t, (size_t)core->graph.states + 1);
    core->graph.arcs = COLEX_SCRATCH(&core->memory, colex_arc, arcs);
    core->sources = COLEX_SCRATCH(&core->memory, colex_state, arcs);
    core->targets = COLEX_SCRATCH(&core->memory, colex_state, arcs);
    if (cells <= (size_t)MOST_CELLS_PER_ARC * arcs)
        core->table = COLEX_SCRATCH(&core->memory, colex_state, cells);
    COLEX_TRY(colex_scratch_status(&core->memory));
    if (core->table) {
        const colex_state no_arc = core->graph.states;
        for (size_t cell = 0; cell < cells; cell++)
            core->table[cell] = no_arc;
    }
    return COLEX_OK;
}

/* Stores each inner arc of a symbol that was kept: by state, by symbol and in the table. `filled`
 * comes zeroed, and counts the arcs of each symbol that are stored. */
static colex_status store_arcs(const core_builder *self, const colex_symbol *renamed,
                               uint32_t *filled)
{
    const colex_core core = *self->core; /* a copy, whose fields the stores cannot alias */
    uint32_t size = 0;
    for (colex_state state = 0; state < core.graph.states; state++) {
        COLEX_TICK(self->scratch.context, colex_state_steps(&self->inner, state));
        COLEX_EACH_ARC (arc, &self->inner, state) {
            if (renamed[arc->symbol] == 0)
                continue;
            const colex_symbol symbol = renamed[arc->symbol] - 1;
            const uint32_t at = core.symbol_first[symbol] + filled[symbol];
            filled[symbol]++;
            core.sources[at] = state;
            core.targets[at] = arc->target;
            core.graph.arcs[size] = (colex_arc){symbol, arc->target};
            size++;
            if (core.table)
                core.table[(size_t)state * core.symbols + symbol] = arc->target;
        }
        COLEX_COSTLY_ASSERT(size > core.graph.first[state]); /* each state is on a cycle */
        core.graph.first[state + 1] = size;
    }
    assert(size == core.symbol_first[core.symbols]);
    return COLEX_OK;
}

static colex_status build_states_and_arcs(core_builder *self)
{
    colex_context *const context = self->scratch.context;
    const colex_graph *const graph = self->graph;
    colex_core *const core = self->core;
    self->by_inf = COLEX_SCRATCH(&self->scratch, uint64_t, graph->states);
    self->component = COLEX_SCRATCH(&self->scratch, uint32_t, graph->states);
    self->number = COLEX_SCRATCH(&self->scratch, uint32_t, graph->states);
    colex_symbol *const renamed = COLEX_SCRATCH(&self->scratch, colex_symbol, self->symbols);
    uint32_t *const filled = COLEX_SCRATCH(&self->scratch, uint32_t, self->symbols);
    core->symbol_first = COLEX_SCRATCH(&core->memory, uint32_t, (size_t)self->symbols + 1);
    core->dfa_symbol = COLEX_SCRATCH(&core->memory, colex_symbol, self->symbols);
    COLEX_TRY(colex_scratch_status(&self->scratch));
    COLEX_TRY(colex_scratch_status(&core->memory));

    COLEX_TRY(mark_overlapping(self));
    COLEX_TRY(colex_graph_components(context, graph, self->component));
    COLEX_TRY(
        colex_in_parallel(context, count_inner_arcs, self, graph->states, colex_graph_size(graph)));
    COLEX_TRY(number_states(self));
    COLEX_TRY(colex_in_parallel(context, copy_states, self, core->graph.states,
                                colex_graph_size(&self->inner)));
    COLEX_TRY(number_symbols(self, renamed));
    COLEX_TRY(allocate_arcs(core));
    return store_arcs(self, renamed, filled);
}

colex_status colex_core_build(colex_context *context, const colex_graph *graph,
                              colex_symbol symbols, const colex_interval *of, colex_core *core)
{
    assert(core->graph.states == 0 && core->symbols == 0);
    core->memory.context = context;
    core_builder self = {
        .scratch.context = context, .graph = graph, .symbols = symbols, .of = of, .core = core};
    const colex_status status = build_states_and_arcs(&self);
    colex_graph_release(&self.inner);
    colex_scratch_release(&self.scratch);
    COLEX_TRY(status);
    return colex_core_find_overlaps(core);
}

void colex_core_release(colex_core *core)
{
    colex_scratch_release(&core->memory);
}
