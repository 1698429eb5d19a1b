#include "dfa/quotient.h"

#include "automaton/trim.h"
#include "dfa/equivalence.h"

typedef struct quotient {
    colex_context *context;
    const colex_automaton *dfa;
    uint32_t *class_of; /* by state; link_members() makes it the first member */
    uint32_t classes;
    colex_state *least;  /* by class, its first member */
    colex_state *next;   /* by state, the next member of its class */
    colex_state *number; /* by first member, the new state plus 1 */
    colex_state *queue;  /* by new state, the first member */
} quotient;

enum {
    LONGEST_NAME = 1000, /* in bytes, that lists all of a class */
    SHORTENED_NAME = 120
};

/* Also counts the quotient's arcs. */
static colex_status link_members(const quotient *self, size_t *arcs)
{
    const colex_graph *const graph = &self->dfa->graph;
    memset(self->least, 0xFF, self->classes * sizeof *self->least); /* COLEX_NONE */
    for (colex_state state = graph->states; state-- > 0;) {
        COLEX_TICK(self->context, 1);
        self->next[state] = self->least[self->class_of[state]];
        self->least[self->class_of[state]] = state;
        if (self->next[state] == COLEX_NONE)
            *arcs += colex_degree(graph, state);
    }
    for (colex_state state = 0; state < graph->states; state++)
        self->class_of[state] = self->least[self->class_of[state]];
    return COLEX_OK;
}

/* The new number of a state's class. A class that has none gets `*count`, and joins the queue. */
static colex_state number_of(const quotient *self, colex_state state, colex_state *count)
{
    const uint32_t class = self->class_of[state];
    if (!self->number[class]) {
        self->queue[*count] = class;
        (*count)++;
        self->number[class] = *count;
    }
    return self->number[class] - 1;
}

static colex_status copy_arcs(const quotient *self, colex_automaton *minimum)
{
    const colex_graph *const graph = &self->dfa->graph;
    colex_state count = 0;
    uint32_t size = 0;
    minimum->start = number_of(self, self->dfa->start, &count);
    minimum->marks[minimum->start] = COLEX_START;
    for (colex_state state = 0; state < count; state++) {
        COLEX_TICK(self->context, colex_state_steps(graph, self->queue[state]));
        colex_prefetch_targets(graph, self->queue + state, count - state, self->class_of);
        colex_prefetch_targets(graph, self->queue + state, count - state, self->number);
        COLEX_EACH_ARC (arc, graph, self->queue[state])
            minimum->graph.arcs[size++] =
                (colex_arc){arc->symbol, number_of(self, arc->target, &count)};
        minimum->graph.first[state + 1] = size;
        minimum->marks[state] |= self->dfa->marks[self->queue[state]] & COLEX_ACCEPTING;
    }
    assert(count == self->classes);
    return COLEX_OK;
}

/* "p", "p+q", or "p+q+…#7" with the state's number to keep shortened names apart. A member's name
 * is never cut, and the first is always there. */
static colex_status name_class(const quotient *self, colex_state state, colex_text *name)
{
    const colex_strings *const names = &self->dfa->names;
    const colex_state first = self->queue[state];
    if (state + 2 * COLEX_LOOK_AHEAD < self->classes) {
        __builtin_prefetch(&self->next[self->queue[state + 2 * COLEX_LOOK_AHEAD]]);
        __builtin_prefetch(&names->ends.items[self->queue[state + 2 * COLEX_LOOK_AHEAD]]);
        __builtin_prefetch(colex_strings_at(names, self->queue[state + COLEX_LOOK_AHEAD]).data);
    }
    name->count = 0;
    COLEX_TRY(colex_text_append(self->context, name, colex_strings_at(names, first)));
    size_t kept = name->count;
    for (colex_state member = self->next[first]; member != COLEX_NONE;
         member = self->next[member]) {
        const colex_span more = colex_strings_at(names, member);
        if (name->count + 1 + more.length > LONGEST_NAME) {
            name->count = kept;
            return colex_text_printf(self->context, name, "+…#%u", state);
        }
        COLEX_TRY(colex_text_append_char(self->context, name, '+'));
        COLEX_TRY(colex_text_append(self->context, name, more));
        if (name->count <= SHORTENED_NAME)
            kept = name->count;
    }
    return COLEX_OK;
}

static colex_status build_quotient(colex_scratch *scratch, quotient *self,
                                   colex_automaton **minimum)
{
    self->class_of = COLEX_SCRATCH(scratch, uint32_t, self->dfa->graph.states);
    if (!self->class_of)
        return COLEX_NO_MEMORY;
    COLEX_TRY(colex_equivalence(self->context, self->dfa, self->class_of, &self->classes));
    self->least = COLEX_SCRATCH(scratch, colex_state, self->classes);
    self->next = COLEX_SCRATCH(scratch, colex_state, self->dfa->graph.states);
    self->number = COLEX_SCRATCH(scratch, colex_state, self->dfa->graph.states);
    self->queue = COLEX_SCRATCH(scratch, colex_state, self->classes);
    COLEX_TRY(colex_scratch_status(scratch));
    size_t arcs = 0;
    COLEX_TRY(link_members(self, &arcs));
    COLEX_OWNED(colex_automaton) *made = NULL;
    COLEX_TRY(colex_automaton_like(self->context, self->dfa, self->classes, arcs, &made));
    COLEX_TRY(copy_arcs(self, made));
    COLEX_FREED colex_text name = {0};
    for (colex_state state = 0; colex_has_names(self->dfa) && state < self->classes; state++) {
        COLEX_TRY(name_class(self, state, &name));
        COLEX_TRY(colex_strings_add(self->context, &made->names, colex_text_span(&name)));
    }
    *minimum = COLEX_MOVE(made);
    return COLEX_OK;
}

colex_status colex_quotient(colex_context *context, const colex_automaton *dfa, bool trimmed,
                            colex_automaton **minimum)
{
    const double began = colex_now();
    COLEX_OWNED(colex_automaton) *useful = NULL;
    if (!trimmed)
        COLEX_TRY(colex_automaton_trim(context, dfa, true, &useful));
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    quotient self = {.context = context, .dfa = useful ? useful : dfa};
    COLEX_TRY(build_quotient(&scratch, &self, minimum));
    colex_notify(context, COLEX_STAGE, "minimize: %u useful states to %u, %.3f s",
                 self.dfa->graph.states, self.classes, colex_now() - began);
    return COLEX_OK;
}
