/* Checks Wheeler's axioms, in the form that lets several symbols enter one state: the start comes
 * first, and the targets never descend as the transitions are taken by character and then by
 * source. By induction on their length, the strings of an earlier state are then all less than
 * those of a later one. */
#include "order/one_chain.h"

#include "automaton/reach.h"

/* The first and the last target of one symbol's arcs, taken in the order of their sources. Each is
 * the target's position in the proposed order plus 1, or 0 while the symbol has no arc. */
typedef struct target_positions {
    uint32_t first;
    uint32_t last;
} target_positions;

static colex_status refuse_order(colex_context *context)
{
    return colex_fail(context, COLEX_INVALID, "the states are not in co-lex order");
}

/* Whether the targets never descend from one character to the next. `targets` is by symbol. */
static bool ascend_across_symbols(const colex_alphabet *alphabet, const target_positions *targets)
{
    uint32_t previous = 0;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        const target_positions own = targets[symbol];
        if (own.first == 0)
            continue;
        if (own.first < previous)
            return false;
        /* Each character of a range goes through the same targets again, from first to last. */
        const bool has_several_characters = colex_symbol_size(alphabet, symbol) > 1;
        if (has_several_characters && own.first != own.last)
            return false;
        previous = own.last;
    }
    return true;
}

/* `positions` is the inverse of `sorted`. */
static colex_status check_axioms(colex_context *context, const colex_automaton *dfa,
                                 const colex_state *sorted, const uint32_t *positions)
{
    const colex_graph *const graph = &dfa->graph;
    COLEX_FREED target_positions *const targets =
        COLEX_NEW(context, target_positions, dfa->alphabet.count);
    if (!targets)
        return COLEX_NO_MEMORY;
    bool ascend_within_symbols = true;
    for (uint32_t position = 0; position < graph->states; position++) {
        colex_prefetch_targets(graph, sorted + position, graph->states - position, positions);
        const colex_state source = sorted[position];
        COLEX_COSTLY_ASSERT(positions[source] == position); /* no state is listed twice */
        COLEX_TICK(context, colex_state_steps(graph, source));
        COLEX_EACH_ARC (arc, graph, source) {
            target_positions *const so_far = &targets[arc->symbol];
            const uint32_t target = positions[arc->target] + 1;
            if (target < so_far->last)
                ascend_within_symbols = false;
            if (so_far->first == 0)
                so_far->first = target;
            so_far->last = target;
        }
    }
    const bool starts_first = sorted[0] == dfa->start;
    if (starts_first && ascend_within_symbols && ascend_across_symbols(&dfa->alphabet, targets))
        return COLEX_OK;
    return refuse_order(context);
}

/* A state that no string reaches has no interval, wherever the axioms would let it stand. */
static colex_status check_all_reached(colex_context *context, const colex_automaton *dfa)
{
    COLEX_FREED uint8_t *const seen = COLEX_NEW(context, uint8_t, dfa->graph.states);
    if (!seen)
        return COLEX_NO_MEMORY;
    seen[dfa->start] = COLEX_SEEN;
    COLEX_TRY(colex_graph_reach(context, &dfa->graph, seen, NULL));
    if (memchr(seen, COLEX_UNSEEN, dfa->graph.states))
        return refuse_order(context);
    return COLEX_OK;
}

colex_status colex_intervals_of_chain(colex_context *context, const colex_automaton *dfa,
                                      const colex_state *sorted, colex_intervals **intervals)
{
    COLEX_OWNED(colex_intervals) *made = NULL;
    COLEX_TRY(colex_intervals_allocate(context, dfa->graph.states, &made));
    uint32_t *const positions = made->chain; /* borrowed until the checks are done */
    for (uint32_t position = 0; position < made->states; position++)
        positions[sorted[position]] = position;
    COLEX_TRY(check_axioms(context, dfa, sorted, positions));
    COLEX_TRY(check_all_reached(context, dfa));

    for (colex_state state = 0; state < made->states; state++) {
        const colex_rank rank = positions[state];
        made->of[state] = (colex_interval){.inf = rank, .sup = rank};
        made->chain[state] = 0;
    }
    made->ranks = made->states;
    made->width = 1;
    *intervals = COLEX_MOVE(made);
    return COLEX_OK;
}
