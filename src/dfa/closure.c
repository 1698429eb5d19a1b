#include "dfa/closure.h"

#include "automaton/growing_graph.h"
#include "automaton/trim.h"

colex_closer colex_closer_make(colex_scratch *scratch, const colex_graph *graph)
{
    const uint32_t words = colex_row_words(graph->states);
    colex_closer closer = {.context = scratch->context, .graph = graph};
    closer.movers = COLEX_SCRATCH(scratch, uint32_t, words);
    closer.reached = colex_accumulator_make(scratch, words);
    closer.stack = COLEX_SCRATCH(scratch, colex_state, graph->states);
    closer.room = COLEX_SCRATCH(scratch, colex_chunk, words);
    for (colex_state state = 0; closer.movers && state < graph->states; state++)
        if (colex_has_empty_move(graph, state))
            colex_row_add(closer.movers, state);
    return closer;
}

colex_status colex_close(colex_closer *closer, colex_subset *subset)
{
    const uint64_t before = closer->work;
    size_t depth = 0;
    colex_accumulate(&closer->reached, subset->chunks, subset->count);
    COLEX_EACH_MEMBER (state, *subset)
        closer->stack[depth++] = state;
    while (depth) {
        const colex_state state = closer->stack[--depth];
        const colex_arc *const begin = colex_arcs_begin(closer->graph, state);
        const colex_arc *end = colex_arcs_end(closer->graph, state);
        for (; end != begin && end[-1].symbol == COLEX_EMPTY_MOVE; end--) { /* they come last */
            closer->work++;
            if (colex_row_has(closer->reached.words, end[-1].target))
                continue;
            colex_accumulate_state(&closer->reached, end[-1].target);
            closer->stack[depth++] = end[-1].target;
        }
        closer->work++;
    }
    *subset = (colex_subset){closer->room, colex_accumulator_drain(&closer->reached, closer->room)};
    return colex_tick(closer->context, closer->work - before);
}

/* ---- Removing them ---- */

typedef struct move_remover {
    colex_closer closer;
    const colex_automaton *nfa;
    COLEX_VECTOR(uint64_t) packed; /* one state's arcs, each as a symbol above a target */
    colex_growing_graph plain;
} move_remover;

static void move_remover_release(move_remover *self)
{
    colex_free(self->packed.items);
    colex_growing_graph_release(&self->plain);
}

static colex_status add_closed_state(move_remover *self, colex_state state, bool entered)
{
    colex_context *const context = self->closer.context;
    const colex_chunk alone = colex_chunk_of(state);
    colex_subset closure = {&alone, entered};
    COLEX_TRY(colex_close(&self->closer, &closure));
    uint8_t marks = self->nfa->marks[state];
    self->packed.count = 0;
    COLEX_EACH_MEMBER (member, closure) {
        marks |= self->nfa->marks[member] & COLEX_ACCEPTING;
        COLEX_EACH_ARC (arc, &self->nfa->graph, member)
            if (arc->symbol != COLEX_EMPTY_MOVE)
                COLEX_TRY(COLEX_PUSH(context, self->packed, colex_pack(arc->symbol, arc->target)));
    }
    size_t count = self->packed.count;
    COLEX_TRY(COLEX_RESERVE(context, self->plain.arcs, count + 1)); /* so that there is an array */
    COLEX_TRY(colex_arcs_from_packed(context, self->packed.items, &count,
                                     self->plain.arcs.items + self->plain.arcs.count));
    self->plain.arcs.count += count;
    return colex_growing_graph_end_state(context, &self->plain, marks);
}

colex_status colex_remove_empty_moves(colex_context *context, const colex_automaton *nfa,
                                      colex_automaton **plain)
{
    *plain = NULL;
    const colex_graph *const graph = &nfa->graph;
    if (!colex_graph_has_empty_move(graph))
        return COLEX_OK;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_SCOPED(move_remover) self = {.closer = colex_closer_make(&scratch, graph), .nfa = nfa};
    bool *const entered = COLEX_SCRATCH(&scratch, bool, graph->states); /* on a symbol */
    COLEX_TRY(colex_scratch_status(&scratch));
    for (uint32_t at = 0; at < colex_graph_size(graph); at++)
        entered[graph->arcs[at].target] |= graph->arcs[at].symbol != COLEX_EMPTY_MOVE;
    for (colex_state state = 0; state < graph->states; state++)
        COLEX_TRY(
            add_closed_state(&self, state, entered[state] || nfa->marks[state] & COLEX_START));
    COLEX_OWNED(colex_automaton) *whole = NULL;
    COLEX_TRY(colex_growing_graph_finish(context, &self.plain, nfa, &whole));
    COLEX_TRY(colex_automaton_trim(context, whole, true, plain));
    if (!*plain)
        *plain = COLEX_MOVE(whole);
    return COLEX_OK;
}
