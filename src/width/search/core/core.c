#include "width/search/core/core.h"

#include "automaton/cycles.h"
#include "base/dictionary.h"
#include "base/sort.h"

#include <string.h>

/* A full table may have this many cells for each arc. */
enum { TABLE_WASTE = 4 };

typedef struct reducer {
    colex_scratch scratch;
    const colex_graph *graph;
    colex_symbol symbols;
    const colex_interval *of;
    uint64_t *by_inf; /* an infimum above a state of the DFA */
    uint32_t candidates;
    uint32_t *component; /* by state of the DFA */
    colex_state *number; /* by state of the DFA, in the core */
    colex_core *core;
} reducer;

static colex_status keep_overlapping(reducer *r)
{
    for (colex_state state = 0; state < r->graph->states; state++) {
        r->component[state] = COLEX_NONE;
        if (r->of[state].inf < r->of[state].sup)
            r->by_inf[r->candidates++] = colex_pack(r->of[state].inf, state);
    }
    COLEX_TRY(colex_sort_long(r->scratch.context, r->by_inf, r->candidates));
    colex_rank reach = 0;
    for (uint32_t i = 0; i < r->candidates; i++) {
        COLEX_TICK(r->scratch.context, 1);
        const colex_state state = colex_low(r->by_inf[i]);
        const colex_interval interval = r->of[state];
        if (interval.inf < reach ||
            (i + 1 < r->candidates && colex_high(r->by_inf[i + 1]) < interval.sup))
            r->component[state] = 0;
        reach = COLEX_MAX(reach, interval.sup);
    }
    return COLEX_OK;
}

/* Numbers the states that have an arc within their component, and counts those by symbol. */
static colex_status keep_cyclic(reducer *r, uint32_t *on_symbol)
{
    for (uint32_t i = 0; i < r->candidates; i++) {
        const colex_state state = colex_low(r->by_inf[i]);
        COLEX_TICK(r->scratch.context, colex_state_steps(r->graph, state));
        bool cyclic = false;
        if (r->component[state] != COLEX_NONE)
            COLEX_EACH_ARC (arc, r->graph, state)
                if (r->component[arc->target] == r->component[state]) {
                    on_symbol[arc->symbol]++;
                    cyclic = true;
                }
        if (cyclic) {
            r->number[state] = r->core->graph.states;
            r->by_inf[r->core->graph.states++] = state;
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
    return memory->failed ? COLEX_NO_MEMORY : COLEX_OK;
}

/* `column` comes in as the end of each of the DFA's symbols, and leaves as its beginning. */
static colex_status copy_states(const reducer *r, uint32_t *column)
{
    colex_core *const core = r->core;
    for (colex_state state = core->graph.states; state-- > 0;) {
        const colex_state original = core->dfa_state[state] = colex_low(r->by_inf[state]);
        COLEX_TICK(r->scratch.context, colex_state_steps(r->graph, original));
        core->of[state] = r->of[original];
        core->component[state] = r->component[original];
        COLEX_EACH_ARC (arc, r->graph, original)
            if (r->component[arc->target] == r->component[original]) {
                core->sources[--column[arc->symbol]] = state;
                core->targets[column[arc->symbol]] = r->number[arc->target];
            }
    }
    return COLEX_OK;
}

/* Keeps the first of equal columns, and closes the gaps. */
static colex_status merge_symbols(const reducer *r, const uint32_t *column, colex_dictionary *seen,
                                  colex_state *key)
{
    colex_core *const core = r->core;
    for (colex_symbol symbol = 0; symbol < r->symbols; symbol++) {
        const size_t count = column[symbol + 1] - column[symbol];
        if (!count)
            continue;
        memcpy(key, core->sources + column[symbol], count * sizeof(colex_state));
        memcpy(key + count, core->targets + column[symbol], count * sizeof(colex_state));
        colex_symbol merged = 0;
        COLEX_TRY(colex_dictionary_intern(r->scratch.context, seen,
                                          colex_numbers_key(key, 2 * count), &merged));
        if (merged < core->symbols)
            continue;
        const uint32_t begin = core->column_first[merged];
        memcpy(core->sources + begin, key, count * sizeof(colex_state));
        memcpy(core->targets + begin, key + count, count * sizeof(colex_state));
        core->dfa_symbol[merged] = symbol;
        core->column_first[++core->symbols] = begin + (uint32_t)count;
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
    return core->memory.failed ? COLEX_NO_MEMORY : COLEX_OK;
}

static colex_status reduce(reducer *r, uint32_t *column)
{
    const colex_symbol symbols = r->symbols;
    COLEX_TRY(keep_overlapping(r));
    COLEX_TRY(colex_graph_components(r->scratch.context, r->graph, r->component));
    COLEX_TRY(keep_cyclic(r, column));
    for (colex_symbol symbol = 0; symbol < symbols; symbol++)
        column[symbol + 1] += column[symbol];
    COLEX_TRY(allocate(r->core, symbols, column[symbols]));
    COLEX_TRY(copy_states(r, column));
    colex_dictionary seen = {0};
    colex_state *const key =
        COLEX_SCRATCH(&r->scratch, colex_state, 2 * (size_t)r->core->graph.states);
    const colex_status status = key ? merge_symbols(r, column, &seen, key) : COLEX_NO_MEMORY;
    colex_dictionary_release(&seen);
    COLEX_TRY(status);
    return index_by_state(r->core);
}

colex_status colex_core_build(colex_context *context, const colex_graph *graph,
                              colex_symbol symbols, const colex_interval *of, colex_core *core)
{
    core->memory.context = context;
    reducer r = {
        .scratch.context = context, .graph = graph, .symbols = symbols, .of = of, .core = core};
    r.by_inf = COLEX_SCRATCH(&r.scratch, uint64_t, graph->states);
    r.component = COLEX_SCRATCH(&r.scratch, uint32_t, graph->states);
    r.number = COLEX_SCRATCH(&r.scratch, colex_state, graph->states);
    uint32_t *const column = COLEX_SCRATCH(&r.scratch, uint32_t, (size_t)symbols + 1);
    const colex_status status = r.scratch.failed ? COLEX_NO_MEMORY : reduce(&r, column);
    colex_scratch_release(&r.scratch);
    COLEX_TRY(status);
    return colex_core_survey(core);
}

void colex_core_release(colex_core *core)
{
    colex_scratch_release(&core->memory);
}
