#include "regex/look_around.h"

#include "base/sort.h"
#include "regex/obligations.h"

/* The NFA of one part: the body of a look-around, or the whole pattern. A state of it is a node and
 * a situation. */
typedef struct part_builder {
    const colex_thompson *nfa;
    colex_situations situations;
    colex_dictionary states;
    colex_builder builder;
} part_builder;

static void part_builder_release(part_builder *self)
{
    colex_situations_release(&self->situations);
    colex_dictionary_release(&self->states);
    colex_builder_release(&self->builder);
}

/* Finds the anchors and look-arounds that the entry reaches. No two parts share a node, so `seen`
 * serves them all. */
static colex_status survey(part_builder *self, uint32_t entry, bool *seen)
{
    colex_context *const context = self->nfa->context;
    colex_numbers *const followed = &self->situations.followed;
    COLEX_FREED colex_numbers stack = {0};
    COLEX_TRY(COLEX_PUSH(context, stack, entry));
    while (stack.count) {
        COLEX_TICK(context, 1);
        const uint32_t at = stack.items[--stack.count];
        const colex_node node = self->nfa->nodes.items[at];
        if (seen[at] || node.kind == COLEX_NODE_MATCH)
            continue;
        seen[at] = true;
        self->situations.has_anchors |= colex_is_anchor(node.kind);
        if (colex_is_look_around(node.kind))
            COLEX_TRY(COLEX_PUSH(context, *followed, node.other));
        if (node.kind == COLEX_NODE_FORK)
            COLEX_TRY(COLEX_PUSH(context, stack, node.other));
        COLEX_TRY(COLEX_PUSH(context, stack, node.next));
    }
    followed->count = colex_sort_distinct(followed->items, followed->count);
    return COLEX_OK;
}

static colex_status find_state(part_builder *self, uint32_t node, colex_situation situation,
                               colex_state *state)
{
    while (self->nfa->nodes.items[node].kind == COLEX_NODE_JUMP)
        node = self->nfa->nodes.items[node].next;
    COLEX_TRY(colex_dictionary_intern(self->nfa->context, &self->states,
                                      colex_numbers_key((uint32_t[]){node, situation}, 2), state));
    if (*state < self->builder.marks.count)
        return COLEX_OK;
    return colex_builder_state(&self->builder, colex_span_of(""), *state ? 0 : COLEX_START, NULL);
}

/* `class` is COLEX_EMPTY_MOVE for one. */
static colex_status connect(part_builder *self, colex_state from, uint32_t class, uint32_t node,
                            colex_situation situation)
{
    if (situation == COLEX_NONE)
        return COLEX_OK;
    colex_edge edge = {.from = from, .label = COLEX_EMPTY_MOVE};
    COLEX_TRY(find_state(self, node, situation, &edge.to));
    if (class != COLEX_EMPTY_MOVE)
        COLEX_TRY(colex_labels_range(self->nfa->context, &self->builder.labels,
                                     (colex_run){class, class}, &edge.label));
    return colex_builder_edge(&self->builder, edge.from, edge.label, edge.to);
}

static colex_status expand_read(part_builder *self, colex_state state, colex_node node,
                                colex_situation situation)
{
    const colex_minterms *const classes = self->situations.classes;
    for (uint32_t at = classes->first.items[node.other]; at < classes->first.items[node.other + 1];
         at++) {
        const uint32_t class = classes->members.items[at];
        colex_situation after = COLEX_NONE;
        COLEX_TRY(colex_situation_after(&self->situations, situation, class, &after));
        COLEX_TRY(connect(self, state, class, node.next, after));
    }
    return COLEX_OK;
}

static colex_status expand(part_builder *self, colex_state state)
{
    uint32_t key[2];
    memcpy(key, colex_strings_at(&self->states.keys, state).data, sizeof key);
    const colex_node node = self->nfa->nodes.items[key[0]];
    colex_situation situation = key[1];
    bool accepts = false;
    switch (node.kind) {
    case COLEX_NODE_READ:
        return expand_read(self, state, node, situation);
    case COLEX_NODE_MARK:
        return connect(self, state, (uint32_t)self->situations.classes->sides.count, node.next,
                       situation);
    case COLEX_NODE_MATCH:
        COLEX_TRY(colex_situation_may_end(&self->situations, situation, &accepts));
        self->builder.marks.items[state] |= accepts ? COLEX_ACCEPTING : 0;
        return COLEX_OK;
    case COLEX_NODE_FORK:
        COLEX_TRY(connect(self, state, COLEX_EMPTY_MOVE, node.other, situation));
        break;
    default:
        COLEX_TRY(colex_situation_past(&self->situations, situation, node, &situation));
    }
    return connect(self, state, COLEX_EMPTY_MOVE, node.next, situation);
}

typedef struct look_compiler {
    const colex_thompson *nfa;
    const colex_minterms *classes;
    colex_condition *conditions; /* by look-around */
    bool *seen;                  /* by node */
} look_compiler;

static void look_compiler_release(look_compiler *self)
{
    for (size_t i = 0; self->conditions && i < self->nfa->look_arounds.count; i++)
        colex_condition_release(&self->conditions[i]);
    colex_free(self->conditions);
    colex_free(self->seen);
}

static colex_status build_part(const look_compiler *compiler, uint32_t entry, colex_automaton **nfa)
{
    colex_context *const context = compiler->nfa->context;
    COLEX_SCOPED(part_builder) self = {.nfa = compiler->nfa,
                                       .situations = {.context = context,
                                                      .classes = compiler->classes,
                                                      .conditions = compiler->conditions},
                                       .builder.context = context};
    colex_situation start = 0;
    colex_state state = 0;
    COLEX_TRY(survey(&self, entry, compiler->seen));
    COLEX_TRY(colex_situation_at_start(&self.situations, &start));
    COLEX_TRY(find_state(&self, entry, start, &state));
    for (; state < self.builder.marks.count; state++) {
        COLEX_PROGRESS_TICK(context, 1, "expanding look-around: %zu states",
                            self.builder.marks.count);
        COLEX_TRY(expand(&self, state));
    }
    return colex_builder_finish(&self.builder, nfa);
}

static colex_status minimize_part(const look_compiler *self, uint32_t entry,
                                  colex_automaton **minimum)
{
    COLEX_OWNED(colex_automaton) *nfa = NULL;
    COLEX_TRY(build_part(self, entry, &nfa));
    return colex_minimize(self->nfa->context, nfa, minimum);
}

colex_status colex_look_around_dfa(const colex_thompson *nfa, const colex_minterms *classes,
                                   colex_automaton **minimum)
{
    COLEX_SCOPED(look_compiler) self = {.nfa = nfa, .classes = classes};
    self.conditions = COLEX_NEW(nfa->context, colex_condition, nfa->look_arounds.count);
    self.seen = COLEX_NEW(nfa->context, bool, nfa->nodes.count);
    if (!self.conditions || !self.seen)
        return COLEX_NO_MEMORY;
    for (size_t i = 0; i < nfa->look_arounds.count; i++) {
        colex_automaton *dfa = NULL;
        COLEX_TRY(minimize_part(&self, nfa->look_arounds.items[i], &dfa));
        COLEX_TRY(colex_condition_init(nfa->context, dfa, (uint32_t)classes->sides.count,
                                       &self.conditions[i]));
    }
    return minimize_part(&self, nfa->start, minimum);
}
