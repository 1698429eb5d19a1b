/* Checks a finished split, without relying on how it was made. It has the original's language if
 * its start is a copy of the original's start, and each copy accepts as its original does, and goes
 * on exactly the same characters to copies of the same targets. That takes linear time. */
#include "narrow/split.h"

typedef struct split_checker {
    const colex_automaton *original;
    const colex_automaton *dfa;
    const colex_state *first_copy;       /* by original state */
    const colex_symbol *original_symbol; /* by symbol of `dfa`: the one that it is a piece of */
} split_checker;

static bool is_copy_of(const split_checker *self, colex_state copy, colex_state state)
{
    return self->first_copy[state] <= copy && copy < self->first_copy[state + 1];
}

/* An arc of the original must correspond to consecutive arcs of the copy, one for each piece of its
 * symbol. Pieces are disjoint, so they make up the symbol if their characters add up to its own. */
static bool moves_as(const split_checker *self, colex_state copy, colex_state state)
{
    const colex_arc *arc = colex_arcs_begin(&self->dfa->graph, copy);
    const colex_arc *const end = colex_arcs_end(&self->dfa->graph, copy);
    COLEX_EACH_ARC (original_arc, &self->original->graph, state) {
        uint32_t characters = 0;
        while (arc != end && self->original_symbol[arc->symbol] == original_arc->symbol) {
            if (!is_copy_of(self, arc->target, original_arc->target))
                return false;
            characters += colex_symbol_size(&self->dfa->alphabet, arc->symbol);
            arc++;
        }
        if (characters != colex_symbol_size(&self->original->alphabet, original_arc->symbol))
            return false;
    }
    return arc == end;
}

static colex_status fail_language(colex_context *context)
{
    return colex_fail(context, COLEX_INTERNAL,
                      "the narrowed DFA accepts another language" COLEX_BUG);
}

static colex_status check_language(colex_context *context, const split_checker *self)
{
    if (!is_copy_of(self, self->dfa->start, self->original->start))
        return fail_language(context);
    for (colex_state state = 0; state < self->original->graph.states; state++) {
        const bool accepts = colex_accepts(self->original, state);
        const colex_state end = self->first_copy[state + 1];
        for (colex_state copy = self->first_copy[state]; copy < end; copy++) {
            COLEX_TICK(context, colex_state_steps(&self->dfa->graph, copy));
            if (colex_accepts(self->dfa, copy) != accepts || !moves_as(self, copy, state))
                return fail_language(context);
        }
    }
    return COLEX_OK;
}

colex_status colex_split_check(colex_context *context, const colex_automaton *original,
                               uint32_t width, const colex_split *split)
{
    if (split->intervals->width > width)
        return colex_fail(context, COLEX_INTERNAL, "narrowing to width %u gave width %u" COLEX_BUG,
                          width, split->intervals->width);
    const colex_alphabet *const pieces = &split->dfa->alphabet;
    COLEX_FREED colex_symbol *const original_symbol =
        COLEX_NEW(context, colex_symbol, pieces->count);
    if (!original_symbol)
        return COLEX_NO_MEMORY;
    for (colex_symbol piece = 0; piece < pieces->count; piece++) {
        const colex_span text = colex_symbol_text(pieces, piece);
        original_symbol[piece] = colex_alphabet_find(&original->alphabet, text);
    }
    const split_checker self = {.original = original,
                                .dfa = split->dfa,
                                .first_copy = split->first,
                                .original_symbol = original_symbol};
    return check_language(context, &self);
}
