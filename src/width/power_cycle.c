/* Finds a cycle of B. Where a witness of at least p states is at hand, it is the cycle that p of
 * those walk, so that B and the witness show the same thing. */
#include "automaton/cycles.h"
#include "width/power.h"
#include "width/result.h"

/* The state of B whose members are the first p of the ascending `states`, or COLEX_NONE. */
static colex_state find_state(const colex_power *power, const colex_numbers *states)
{
    if (states->count < power->p)
        return COLEX_NONE;
    const size_t bytes = power->p * sizeof *states->items;
    for (colex_state state = 0; state < power->graph.states; state++) {
        const colex_state *const members = power->members + (size_t)state * power->p;
        if (memcmp(members, states->items, bytes) == 0)
            return state;
    }
    return COLEX_NONE;
}

/* Reads the witness's word again and again from `start`, and records the arcs until `start` comes
 * again. The word permutes the witness's states, and so also their subsets of p states. So `start`
 * comes back after at most as many readings as B has states. */
static colex_status follow_word(colex_context *context, colex_power *power, colex_state start,
                                const colex_numbers *word)
{
    assert(word->count > 0);
    const colex_graph *const graph = &power->graph;
    colex_state state = start;
    size_t symbols_read = 0;
    do {
        COLEX_TICK(context, 1);
        const colex_symbol symbol = word->items[symbols_read % word->count];
        const size_t whole_readings = symbols_read / word->count;
        const uint32_t arc = colex_graph_find_arc(graph, state, symbol);
        if (arc == COLEX_NONE || whole_readings > graph->states)
            return colex_fail(context, COLEX_INTERNAL,
                              "the witness does not walk a cycle of B" COLEX_BUG);
        COLEX_TRY(COLEX_PUSH(context, power->cycle, arc));
        state = graph->arcs[arc].target;
        symbols_read++;
    } while (state != start);
    return COLEX_OK;
}

static colex_status fill_cycle(colex_context *context, colex_power *power,
                               const colex_result *result)
{
    const colex_state start = result ? find_state(power, &result->witness.states) : COLEX_NONE;
    if (start == COLEX_NONE)
        return colex_graph_find_cycle(context, &power->graph, &power->cycle);
    return follow_word(context, power, start, &result->witness.word);
}

colex_status colex_power_find_cycle(colex_context *context, colex_power *power,
                                    const colex_result *result)
{
    COLEX_PUBLIC_CALL(context);
    if (result && result->dfa != power->dfa)
        return colex_fail(context, COLEX_INVALID, "this B was not built from the result's DFA");
    power->cycle.count = 0;
    const colex_status status = fill_cycle(context, power, result);
    power->tested = status == COLEX_OK;
    if (!power->tested)
        power->cycle.count = 0; /* what was found is only a part of a cycle */
    return status;
}

const colex_arc *colex_power_cycle_arc(const colex_power *power, size_t index)
{
    return index < power->cycle.count ? &power->graph.arcs[power->cycle.items[index]] : NULL;
}
