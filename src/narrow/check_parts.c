/* The last steps of narrowing. The check is linear: a DFA accepts the language of another if each
 * of its states accepts and moves as the state that it stands for does. */
#include "narrow/split.h"

typedef struct part_checker {
    const colex_automaton *whole;
    const colex_automaton *dfa;
    const colex_state *first;
    const colex_symbol *wholes; /* by symbol of `dfa`: the one that it is a piece of */
} part_checker;

static bool is_part_of(const part_checker *self, colex_state part, colex_state state)
{
    return self->first[state] <= part && part < self->first[state + 1];
}

/* Whether the part's next arcs, from `*arc` on, cover the model and lead to parts of its target. */
static bool covers(const part_checker *self, const colex_arc *model, const colex_arc **arc,
                   const colex_arc *end)
{
    uint32_t characters = 0;
    for (; *arc != end && self->wholes[(*arc)->symbol] == model->symbol; (*arc)++) {
        if (!is_part_of(self, (*arc)->target, model->target))
            return false;
        characters += colex_symbol_size(&self->dfa->alphabet, (*arc)->symbol);
    }
    return characters == colex_symbol_size(&self->whole->alphabet, model->symbol);
}

static bool acts_as(const part_checker *self, colex_state part, colex_state state)
{
    const colex_arc *arc = colex_arcs_begin(&self->dfa->graph, part);
    const colex_arc *const end = colex_arcs_end(&self->dfa->graph, part);
    COLEX_EACH_ARC (model, &self->whole->graph, state)
        if (!covers(self, model, &arc, end))
            return false;
    return arc == end && colex_accepts(self->dfa, part) == colex_accepts(self->whole, state);
}

colex_status colex_split_check(colex_context *context, const colex_automaton *whole, uint32_t width,
                               const colex_split *split)
{
    if (split->intervals->width > width)
        return colex_fail(context, COLEX_INTERNAL, "narrowing to width %u gave width %u" COLEX_BUG,
                          width, split->intervals->width);
    const colex_alphabet *const alphabet = &split->dfa->alphabet;
    COLEX_FREED colex_symbol *const wholes = COLEX_NEW(context, colex_symbol, alphabet->count);
    if (!wholes)
        return COLEX_NO_MEMORY;
    for (colex_symbol piece = 0; piece < alphabet->count; piece++)
        wholes[piece] = colex_alphabet_find(&whole->alphabet, colex_symbol_text(alphabet, piece));
    const part_checker self = {whole, split->dfa, split->first, wholes};
    bool same = is_part_of(&self, self.dfa->start, self.whole->start);
    for (colex_state state = 0; state < self.whole->graph.states; state++)
        for (colex_state part = self.first[state]; part < self.first[state + 1]; part++) {
            COLEX_TICK(context, colex_state_steps(&self.dfa->graph, part));
            same = same && acts_as(&self, part, state);
        }
    return same ? COLEX_OK
                : colex_fail(context, COLEX_INTERNAL,
                             "the narrowed DFA accepts another language" COLEX_BUG);
}

/* "v" for a state that is whole, and "v.1", "v.2" and so on for its parts. */
static colex_status name_parts(colex_context *context, colex_span name, colex_state parts,
                               colex_text *buffer, colex_strings *names)
{
    if (parts == 1)
        return colex_strings_add(context, names, name);
    for (colex_state part = 1; part <= parts; part++) {
        buffer->count = 0;
        COLEX_TRY(colex_text_printf(context, buffer, "%s.%u", name.data, part));
        COLEX_TRY(colex_strings_add(context, names, colex_text_span(buffer)));
    }
    return COLEX_OK;
}

colex_status colex_split_name(colex_context *context, const colex_automaton *whole,
                              colex_split *split)
{
    COLEX_FREED colex_text buffer = {0};
    for (colex_state state = 0; state < whole->graph.states; state++)
        COLEX_TRY(name_parts(context, colex_strings_at(&whole->names, state),
                             split->first[state + 1] - split->first[state], &buffer,
                             &split->dfa->names));
    return COLEX_OK;
}
