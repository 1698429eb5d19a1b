/* A smaller core, for witnesses above a floor. */
#include "width/search/core/core.h"

/* Each round costs a whole core, and may drop just one symbol. */
enum { MOST_ROUNDS = 8 };

/* A symbol is useless if its arcs have at most `floor` targets. `seen` is zeroed, by state. */
static colex_status find_useless(const colex_core *core, uint32_t floor, uint32_t *seen,
                                 bool *useless, bool *any)
{
    *any = false;
    for (colex_symbol symbol = 0; symbol < core->symbols; symbol++) {
        uint32_t size = 0;
        for (uint32_t at = core->column_first[symbol]; at < core->column_first[symbol + 1]; at++) {
            COLEX_TICK(core->memory.context, 1);
            size += seen[core->targets[at]] != symbol + 1;
            seen[core->targets[at]] = symbol + 1;
        }
        useless[symbol] = size <= floor;
        *any |= useless[symbol];
    }
    return COLEX_OK;
}

static colex_status drop_useless(colex_context *context, colex_core *core, const bool *useless)
{
    COLEX_SCOPED(colex_graph) graph = {0};
    COLEX_SCOPED(colex_core) smaller = {0};
    COLEX_TRY(
        colex_graph_allocate(context, &graph, core->graph.states, colex_graph_size(&core->graph)));
    uint32_t size = 0;
    for (colex_state state = 0; state < graph.states; state++) {
        COLEX_EACH_ARC (arc, &core->graph, state)
            if (!useless[arc->symbol])
                graph.arcs[size++] = *arc;
        graph.first[state + 1] = size;
    }
    COLEX_TRY(colex_core_build(context, &graph, core->symbols, core->of, &smaller));
    for (colex_state state = 0; state < smaller.graph.states; state++)
        smaller.dfa_state[state] = core->dfa_state[smaller.dfa_state[state]];
    for (colex_symbol symbol = 0; symbol < smaller.symbols; symbol++)
        smaller.dfa_symbol[symbol] = core->dfa_symbol[smaller.dfa_symbol[symbol]];
    colex_core_release(core);
    *core = COLEX_MOVE(smaller);
    return COLEX_OK;
}

colex_status colex_core_tighten(colex_context *context, colex_core *core, uint32_t floor)
{
    bool dropping = true;
    for (int round = 0; dropping && round < MOST_ROUNDS; round++) {
        COLEX_SCOPED(colex_scratch) scratch = {.context = context};
        uint32_t *const seen = COLEX_SCRATCH(&scratch, uint32_t, core->graph.states);
        bool *const useless = COLEX_SCRATCH(&scratch, bool, core->symbols);
        COLEX_TRY(colex_scratch_status(&scratch));
        COLEX_TRY(find_useless(core, floor, seen, useless, &dropping));
        if (dropping)
            COLEX_TRY(drop_useless(context, core, useless));
    }
    return COLEX_OK;
}
