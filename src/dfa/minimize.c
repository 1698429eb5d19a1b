/* The quotient of a trimmed DFA by its equivalent states, numbered breadth first. */
#include "automaton/automaton.h"
#include "automaton/trim.h"
#include "dfa/equivalence.h"

typedef struct quotient {
    colex_context *context;
    const colex_automaton *dfa;
    uint32_t *class_of;
    uint32_t classes;
    colex_state *least;  /* by class, its first member */
    colex_state *next;   /* by state, the next member of its class */
    colex_state *number; /* by class, its new state plus 1 */
    colex_state *queue;  /* by new state, the first member */
} quotient;

enum {
    LOOK_AHEAD = 8,
    LONGEST_NAME = 1000, /* in bytes, that lists all of a class */
    SHORTENED_NAME = 120
};

/* Also counts the quotient's arcs. */
static colex_status link_members(const quotient *q, size_t *arcs)
{
    const colex_graph *const graph = &q->dfa->graph;
    for (uint32_t group = 0; group < q->classes; group++)
        q->least[group] = COLEX_NONE;
    for (colex_state state = graph->states; state-- > 0;) {
        COLEX_TICK(q->context, 1);
        q->next[state] = q->least[q->class_of[state]];
        q->least[q->class_of[state]] = state;
        if (q->next[state] == COLEX_NONE)
            *arcs += graph->first[state + 1] - graph->first[state];
    }
    return COLEX_OK;
}

static colex_state number_of(const quotient *q, colex_state state, colex_state *count)
{
    const uint32_t group = q->class_of[state];
    if (!q->number[group]) {
        q->queue[*count] = q->least[group];
        q->number[group] = ++*count;
    }
    return q->number[group] - 1;
}

static colex_status copy_arcs(const quotient *q, colex_automaton *minimum)
{
    const colex_graph *const graph = &q->dfa->graph;
    colex_state count = 0;
    uint32_t size = 0;
    minimum->marks[number_of(q, q->dfa->start, &count)] = COLEX_START;
    for (colex_state state = 0; state < count; state++) {
        COLEX_TICK(q->context, colex_state_steps(graph, q->queue[state]));
        if (state + LOOK_AHEAD < count)
            __builtin_prefetch(colex_arcs_begin(graph, q->queue[state + LOOK_AHEAD]));
        COLEX_EACH_ARC (arc, graph, q->queue[state])
            minimum->graph.arcs[size++] =
                (colex_arc){arc->symbol, number_of(q, arc->target, &count)};
        minimum->graph.first[state + 1] = size;
        minimum->marks[state] |= q->dfa->marks[q->queue[state]] & COLEX_ACCEPTING;
    }
    return COLEX_OK;
}

/* "p", "p+q", or "p+q+…#7" with the state's number to keep shortened names apart. A member's name
 * is never cut, and the first is always there. */
static colex_status name_class(const quotient *q, colex_state state, colex_text *name)
{
    const colex_strings *const names = &q->dfa->names;
    const colex_state first = q->queue[state];
    name->count = 0;
    COLEX_TRY(colex_text_append(q->context, name, colex_strings_at(names, first)));
    size_t kept = name->count;
    for (colex_state member = q->next[first]; member != COLEX_NONE; member = q->next[member]) {
        const colex_span more = colex_strings_at(names, member);
        if (name->count + 1 + more.length > LONGEST_NAME) {
            name->count = kept;
            return colex_text_printf(q->context, name, "+…#%u", state);
        }
        COLEX_TRY(colex_text_append_char(q->context, name, '+'));
        COLEX_TRY(colex_text_append(q->context, name, more));
        if (name->count <= SHORTENED_NAME)
            kept = name->count;
    }
    return COLEX_OK;
}

static colex_status fill(const quotient *q, colex_text *name, colex_automaton *minimum)
{
    COLEX_TRY(copy_arcs(q, minimum));
    for (colex_state state = 0; state < q->classes; state++) {
        COLEX_TRY(name_class(q, state, name));
        COLEX_TRY(colex_strings_add(q->context, &minimum->names, colex_text_span(name)));
    }
    return COLEX_OK;
}

static colex_status divide(colex_scratch *scratch, quotient *q, colex_automaton **minimum)
{
    q->class_of = COLEX_SCRATCH(scratch, uint32_t, q->dfa->graph.states);
    if (!q->class_of)
        return COLEX_NO_MEMORY;
    COLEX_TRY(colex_equivalence(q->context, q->dfa, q->class_of, &q->classes));
    q->least = COLEX_SCRATCH(scratch, colex_state, q->classes);
    q->next = COLEX_SCRATCH(scratch, colex_state, q->dfa->graph.states);
    q->number = COLEX_SCRATCH(scratch, colex_state, q->classes);
    q->queue = COLEX_SCRATCH(scratch, colex_state, q->classes);
    if (scratch->failed)
        return COLEX_NO_MEMORY;
    size_t arcs = 0;
    COLEX_TRY(link_members(q, &arcs));
    COLEX_TRY(colex_automaton_like(q->context, q->dfa, q->classes, arcs, minimum));
    colex_text name = {0};
    const colex_status status = fill(q, &name, *minimum);
    colex_free(name.items);
    return colex_automaton_keep_if(status, minimum);
}

colex_status colex_minimize(colex_context *context, const colex_automaton *automaton,
                            colex_automaton **dfa)
{
    *dfa = NULL;
    COLEX_TRY(colex_automaton_require_marks(context, automaton));
    const bool deterministic = colex_automaton_is_deterministic(automaton);
    colex_automaton *clean = NULL;
    if (!deterministic)
        COLEX_TRY(colex_determinize(context, automaton, &clean));
    const double began = colex_now();
    if (deterministic)
        COLEX_TRY(colex_automaton_trim(context, automaton, true, &clean));
    colex_scratch scratch = {.context = context};
    quotient q = {.context = context, .dfa = clean ? clean : automaton};
    const colex_status status = divide(&scratch, &q, dfa);
    if (status == COLEX_OK)
        colex_notify(context, COLEX_STAGE, "minimize: %u useful states to %u, %.3f s",
                     q.dfa->graph.states, q.classes, colex_now() - began);
    colex_scratch_release(&scratch);
    colex_automaton_free(clean);
    return status;
}
