#include "order/suffixes.h"

#include "base/threads.h"

typedef struct lengthening {
    colex_graph parents;   /* the DFA's, reversed */
    colex_state *children; /* by arc of that, the state that it leaves */
    colex_state start;
    const colex_suffixes *suffixes;
    uint64_t *shorter;
} lengthening;

static void lengthening_release(lengthening *self)
{
    colex_graph_release(&self->parents);
    colex_free(self->children);
    colex_free(self->shorter);
}

/* Each suffix is the best of its parents' shorter suffixes, followed by a symbol. It is one loop
 * over the arcs, since the end of each state's would be a branch that cannot be predicted. */
static colex_status lengthen(colex_context *context, void *data, size_t begin, size_t end)
{
    const lengthening self = *(const lengthening *)data;
    const colex_suffixes suffixes = *self.suffixes;
    for (size_t state = begin; state < end; state++) {
        suffixes.of[2 * state] = state == self.start ? 0 : UINT64_MAX;
        suffixes.of[2 * state + 1] = 0;
    }
    for (uint32_t at = self.parents.first[begin]; at < self.parents.first[end]; at++) {
        COLEX_TICK(context, 1);
        const colex_arc *const arc = &self.parents.arcs[at];
        colex_prefetch_later_target(&self.parents, arc, self.shorter, 2 * sizeof *self.shorter);
        const uint64_t *const from = &self.shorter[2 * (size_t)arc->target];
        const uint64_t least = colex_suffix_after(&suffixes, from[0], arc->symbol, 0);
        const uint64_t most = colex_suffix_after(&suffixes, from[1], arc->symbol, 1);
        uint64_t *const best = &suffixes.of[2 * (size_t)self.children[at]];
        best[0] = COLEX_MIN(best[0], least);
        best[1] = COLEX_MAX(best[1], most);
    }
    return COLEX_OK;
}

static void assign_digits(const colex_alphabet *alphabet, colex_suffixes *suffixes)
{
    suffixes->digits[0] = 1;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        suffixes->digits[symbol + 1] =
            suffixes->digits[symbol] + COLEX_MIN(colex_symbol_size(alphabet, symbol), 2U);
    suffixes->base = COLEX_MAX(suffixes->digits[alphabet->count], 2U);
}

colex_status colex_suffixes_find(colex_context *context, const colex_automaton *dfa, unsigned bits,
                                 colex_suffixes *suffixes)
{
    suffixes->digits = COLEX_NEW(context, uint32_t, (size_t)dfa->alphabet.count + 1);
    suffixes->of = COLEX_NEW(context, uint64_t, 2 * (size_t)dfa->graph.states);
    COLEX_SCOPED(lengthening) self = {.start = dfa->start, .suffixes = suffixes};
    const uint32_t arcs = colex_graph_size(&dfa->graph);
    self.shorter = COLEX_NEW(context, uint64_t, 2 * (size_t)dfa->graph.states);
    self.children = COLEX_NEW(context, colex_state, arcs);
    if (!suffixes->digits || !suffixes->of || !self.shorter || !self.children)
        return COLEX_NO_MEMORY;
    COLEX_TRY(colex_graph_reverse(context, &dfa->graph, &self.parents));
    for (colex_state state = 0; state < dfa->graph.states; state++)
        for (uint32_t at = self.parents.first[state]; at < self.parents.first[state + 1]; at++)
            self.children[at] = state;
    assign_digits(&dfa->alphabet, suffixes);
    for (suffixes->unit = 1;; suffixes->unit *= suffixes->base) {
        uint64_t *const spare = self.shorter;
        self.shorter = suffixes->of;
        suffixes->of = spare;
        COLEX_TRY(colex_in_parallel(context, lengthen, &self, dfa->graph.states, arcs));
        if (suffixes->unit * suffixes->base > (UINT64_C(1) << bits) / suffixes->base)
            return COLEX_OK;
    }
}

void colex_suffixes_release(colex_suffixes *suffixes)
{
    colex_free(suffixes->digits);
    colex_free(suffixes->of);
}
