#include "width/search/core/core.h"

#include "automaton/cycles.h"
#include "base/dictionary.h"
#include "base/sort.h"

/* A full table may have this many cells for each arc. */
enum { TABLE_WASTE = 4 };

typedef struct core_builder {
    colex_scratch scratch;
    const colex_graph *graph;
    colex_symbol symbols;
    const colex_interval *of;
    /* The DFA's states that have more than one string, each below its infimum, sorted.
     * keep_cyclic() then leaves the core's states at the front. */
    uint64_t *by_inf;
    uint32_t candidates;
    uint32_t *component; /* by state of the DFA */
    colex_state *number; /* by state of the DFA, in the core */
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

/* Numbers the states that have an arc within their component, and counts those by symbol. */
static colex_status keep_cyclic(core_builder *self, uint32_t *on_symbol)
{
    for (uint32_t i = 0; i < self->candidates; i++) {
        const colex_state state = colex_low(self->by_inf[i]);
        COLEX_TICK(self->scratch.context, colex_state_steps(self->graph, state));
        bool cyclic = false;
        if (self->component[state] != COLEX_NONE)
            COLEX_EACH_ARC (arc, self->graph, state)
                if (self->component[arc->target] == self->component[state]) {
                    on_symbol[arc->symbol]++;
                    cyclic = true;
                }
        if (cyclic) {
            self->number[state] = self->core->graph.states;
            self->by_inf[self->core->graph.states] = state;
            self->core->graph.states++;
        }
    }
    return COLEX_OK;
}

static colex_status allocate(colex_core *core, colex_symbol symbols, uint32_t arcs)
{
    const size_t states = core->graph.states;
    colex_scratch *const memory = &core->memory;
    core->graph.first = COLEX_SCRATCH(memory, uint32_t, states + 1);
    core->graph.arcs = COLEX_SCRATCH(memory, colex_arc, arcs);
    core->column_first = COLEX_SCRATCH(memory, uint32_t, (size_t)symbols + 1);
    core->sources = COLEX_SCRATCH(memory, colex_state, arcs);
    core->targets = COLEX_SCRATCH(memory, colex_state, arcs);
    core->of = COLEX_SCRATCH(memory, colex_interval, states);
    core->component = COLEX_SCRATCH(memory, uint32_t, states);
    core->dfa_state = COLEX_SCRATCH(memory, colex_state, states);
    core->dfa_symbol = COLEX_SCRATCH(memory, colex_symbol, symbols);
    return colex_scratch_status(memory);
}

/* `column` comes in as the end of each of the DFA's symbols, and leaves as its beginning. */
static colex_status copy_states(const core_builder *self, uint32_t *column)
{
    colex_core *const core = self->core;
    for (colex_state state = core->graph.states; state-- > 0;) {
        const colex_state original = colex_low(self->by_inf[state]);
        core->dfa_state[state] = original;
        COLEX_TICK(self->scratch.context, colex_state_steps(self->graph, original));
        core->of[state] = self->of[original];
        core->component[state] = self->component[original];
        COLEX_EACH_ARC (arc, self->graph, original)
            if (self->component[arc->target] == self->component[original]) {
                column[arc->symbol]--;
                core->sources[column[arc->symbol]] = state;
                core->targets[column[arc->symbol]] = self->number[arc->target];
            }
    }
    return COLEX_OK;
}

/* Keeps the first of equal columns, and closes the gaps. */
static colex_status merge_symbols(const core_builder *self, const uint32_t *column,
                                  colex_dictionary *seen, colex_state *key)
{
    colex_core *const core = self->core;
    for (colex_symbol symbol = 0; symbol < self->symbols; symbol++) {
        const size_t count = column[symbol + 1] - column[symbol];
        if (!count)
            continue;
        memcpy(key, core->sources + column[symbol], count * sizeof(colex_state));
        memcpy(key + count, core->targets + column[symbol], count * sizeof(colex_state));
        colex_symbol merged = 0;
        COLEX_TRY(colex_dictionary_intern(self->scratch.context, seen,
                                          colex_numbers_key(key, 2 * count), &merged));
        if (merged < core->symbols)
            continue;
        const uint32_t begin = core->column_first[merged];
        memcpy(core->sources + begin, key, count * sizeof(colex_state));
        memcpy(core->targets + begin, key + count, count * sizeof(colex_state));
        core->dfa_symbol[merged] = symbol;
        core->symbols++;
        core->column_first[core->symbols] = begin + (uint32_t)count;
    }
    return COLEX_OK;
}

static colex_status index_by_state(colex_core *core)
{
    colex_graph *const graph = &core->graph;
    const uint32_t arcs = core->column_first[core->symbols];
    const size_t cells = (size_t)graph->states * core->symbols;
    if (cells <= (size_t)TABLE_WASTE * arcs)
        core->table = COLEX_SCRATCH(&core->memory, colex_state, cells);
    for (size_t cell = 0; core->table && cell < cells; cell++)
        core->table[cell] = graph->states;
    for (uint32_t at = 0; at < arcs; at++)
        graph->first[core->sources[at]]++;
    colex_graph_counts_to_ends(graph);
    for (colex_symbol symbol = core->symbols; symbol-- > 0;)
        for (uint32_t at = core->column_first[symbol]; at < core->column_first[symbol + 1]; at++) {
            COLEX_TICK(core->memory.context, 1);
            assert(core->component[core->sources[at]] == core->component[core->targets[at]]);
            graph->arcs[--graph->first[core->sources[at]]] = (colex_arc){symbol, core->targets[at]};
            if (core->table)
                core->table[(size_t)core->sources[at] * core->symbols + symbol] = core->targets[at];
        }
    return colex_scratch_status(&core->memory);
}

static colex_status reduce(core_builder *self, uint32_t *column)
{
    const colex_symbol symbols = self->symbols;
    COLEX_TRY(keep_overlapping(self));
    COLEX_TRY(colex_graph_components(self->scratch.context, self->graph, self->component));
    COLEX_TRY(keep_cyclic(self, column));
    for (colex_symbol symbol = 0; symbol < symbols; symbol++)
        column[symbol + 1] += column[symbol];
    COLEX_TRY(allocate(self->core, symbols, column[symbols]));
    COLEX_TRY(copy_states(self, column));
    COLEX_SCOPED(colex_dictionary) seen = {0};
    colex_state *const key =
        COLEX_SCRATCH(&self->scratch, colex_state, 2 * (size_t)self->core->graph.states);
    if (!key)
        return COLEX_NO_MEMORY;
    COLEX_TRY(merge_symbols(self, column, &seen, key));
    return index_by_state(self->core);
}

colex_status colex_core_build(colex_context *context, const colex_graph *graph,
                              colex_symbol symbols, const colex_interval *of, colex_core *core)
{
    core->memory.context = context;
    core_builder self = {
        .scratch.context = context, .graph = graph, .symbols = symbols, .of = of, .core = core};
    self.by_inf = COLEX_SCRATCH(&self.scratch, uint64_t, graph->states);
    self.component = COLEX_SCRATCH(&self.scratch, uint32_t, graph->states);
    self.number = COLEX_SCRATCH(&self.scratch, colex_state, graph->states);
    uint32_t *const column = COLEX_SCRATCH(&self.scratch, uint32_t, (size_t)symbols + 1);
    const colex_status status = self.scratch.failed ? COLEX_NO_MEMORY : reduce(&self, column);
    colex_scratch_release(&self.scratch);
    COLEX_TRY(status);
    return colex_core_find_overlaps(core);
}

void colex_core_release(colex_core *core)
{
    colex_scratch_release(&core->memory);
}
