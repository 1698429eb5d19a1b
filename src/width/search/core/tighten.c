/* Makes a core smaller, once only the witnesses above some threshold matter.
 *
 * Each symbol of a witness's word leads to as many distinct states as the witness has. So a symbol
 * whose arcs have too few targets is useless. Without it the components may fall apart, which can
 * make further symbols useless. A counter that a separator resets, as in (a{1000}b)*, vanishes in
 * this way, where a search would take quadratic time. */
#include "width/search/core/core.h"

/* Each round builds a whole core, and may drop just one symbol. */
enum { MOST_ROUNDS = 8 };

/* Fills `useless`, by symbol. `seen` comes zeroed; by state, it gets the last symbol that led
 * there, plus 1. */
static colex_status find_useless(const colex_core *core, uint32_t threshold, uint32_t *seen,
                                 bool *useless, bool *any_useless)
{
    *any_useless = false;
    for (colex_symbol symbol = 0; symbol < core->symbols; symbol++) {
        const uint32_t end = core->symbol_first[symbol + 1];
        uint32_t distinct_targets = 0;
        for (uint32_t at = core->symbol_first[symbol]; at < end; at++) {
            COLEX_TICK(core->memory.context, 1);
            const colex_state target = core->targets[at];
            if (seen[target] != symbol + 1)
                distinct_targets++;
            seen[target] = symbol + 1;
        }
        useless[symbol] = distinct_targets <= threshold;
        if (useless[symbol])
            *any_useless = true;
    }
    return COLEX_OK;
}

/* Replaces the core with the core of its other arcs. On failure it is as it was. */
static colex_status drop_useless(colex_context *context, colex_core *core, const bool *useless)
{
    COLEX_SCOPED(colex_graph) graph = {0};
    COLEX_SCOPED(colex_core) smaller = {0};
    COLEX_TRY(
        colex_graph_allocate(context, &graph, core->graph.states, colex_graph_size(&core->graph)));
    uint32_t size = 0;
    for (colex_state state = 0; state < graph.states; state++) {
        COLEX_EACH_ARC (arc, &core->graph, state) {
            if (useless[arc->symbol])
                continue;
            graph.arcs[size] = *arc;
            size++;
        }
        graph.first[state + 1] = size;
    }
    COLEX_TRY(colex_core_build(context, &graph, core->symbols, core->of, &smaller));
    assert(smaller.symbols < core->symbols);
    assert(smaller.largest_clique <= core->largest_clique);

    /* The smaller core took the larger one for its DFA. */
    for (colex_state state = 0; state < smaller.graph.states; state++)
        smaller.dfa_state[state] = core->dfa_state[smaller.dfa_state[state]];
    for (colex_symbol symbol = 0; symbol < smaller.symbols; symbol++)
        smaller.dfa_symbol[symbol] = core->dfa_symbol[smaller.dfa_symbol[symbol]];
    colex_core_release(core);
    *core = COLEX_MOVE(smaller);
    return COLEX_OK;
}

colex_status colex_core_tighten(colex_context *context, colex_core *core, uint32_t threshold)
{
    for (int round = 0; round < MOST_ROUNDS; round++) {
        COLEX_SCOPED(colex_scratch) scratch = {.context = context};
        uint32_t *const seen = COLEX_SCRATCH(&scratch, uint32_t, core->graph.states);
        bool *const useless = COLEX_SCRATCH(&scratch, bool, core->symbols);
        COLEX_TRY(colex_scratch_status(&scratch));
        bool any_useless = false;
        COLEX_TRY(find_useless(core, threshold, seen, useless, &any_useless));
        if (!any_useless)
            break;
        COLEX_TRY(drop_useless(context, core, useless));
    }
    return COLEX_OK;
}
