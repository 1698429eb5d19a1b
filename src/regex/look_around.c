/* Compiles a pattern with look-around one *body* at a time: the body of each look-around, inner
 * ones first, and at last the pattern itself. A body becomes an ordinary NFA by a product
 * construction, whose states pair a node with an assertion state (see assertion_states.h). That NFA
 * is minimized like any other, and the enclosing body then runs the resulting DFA. */
#include "regex/look_around.h"

#include "base/sort.h"
#include "regex/assertion_states.h"

/* ---- The NFA of one body ---- */

typedef struct body_state {
    uint32_t node; /* never a jump */
    colex_assertion_state assertions;
} body_state;

typedef struct body_product {
    const colex_thompson *nfa;
    const colex_minterms *minterms;
    colex_assertions assertion_table;
    colex_dictionary states; /* by state of the builder: the bytes of its body_state */
    colex_builder builder;
} body_product;

static void body_product_release(body_product *self)
{
    colex_assertions_release(&self->assertion_table);
    colex_dictionary_release(&self->states);
    colex_builder_release(&self->builder);
}

/* Tells `assertions` which anchors and look-arounds the body has. No two bodies share a node, so
 * one array `seen` serves them all without being cleared. */
static colex_status find_assertions(body_product *self, uint32_t entry, bool *seen)
{
    colex_context *const context = self->nfa->context;
    colex_numbers *const look_arounds = &self->assertion_table.look_arounds;
    assert(!seen[entry]);
    COLEX_FREED colex_numbers stack = {0};
    COLEX_TRY(COLEX_PUSH(context, stack, entry));
    while (stack.count > 0) {
        COLEX_TICK(context, 1);
        stack.count--;
        const uint32_t current = stack.items[stack.count];
        const colex_node node = self->nfa->nodes.items[current];
        if (seen[current] || node.kind == COLEX_NODE_MATCH)
            continue;
        seen[current] = true;
        if (colex_is_anchor(node.kind))
            self->assertion_table.has_anchors = true;
        else if (colex_is_look_around(node.kind))
            COLEX_TRY(COLEX_PUSH(context, *look_arounds, node.look_around));
        else if (node.kind == COLEX_NODE_FORK)
            COLEX_TRY(COLEX_PUSH(context, stack, node.alternative));
        COLEX_TRY(COLEX_PUSH(context, stack, node.next));
    }
    /* The copies in a repetition name the same look-around. */
    look_arounds->count = colex_sort_distinct(look_arounds->items, look_arounds->count);
    return COLEX_OK;
}

/* Gives the builder's state for a pair, after any jumps from its node. It is added if it is new. */
static colex_status intern_state(body_product *self, body_state pair, colex_state *state)
{
    const colex_node *const nodes = self->nfa->nodes.items;
    while (nodes[pair.node].kind == COLEX_NODE_JUMP)
        pair.node = nodes[pair.node].next;
    const colex_span key = {(const char *)&pair, sizeof pair};
    COLEX_TRY(colex_dictionary_intern(self->nfa->context, &self->states, key, state));
    if (*state < self->builder.marks.count)
        return COLEX_OK;
    assert(*state == self->builder.marks.count);
    const unsigned marks = *state == 0 ? COLEX_START : 0;
    return colex_builder_state(&self->builder, colex_span_of(""), marks, NULL);
}

/* Adds an edge on a minterm, the marker or COLEX_EMPTY_MOVE, unless an assertion has failed. */
static colex_status add_edge(body_product *self, colex_state from, uint32_t input,
                             body_state target)
{
    if (target.assertions == COLEX_ASSERTION_FAILED)
        return COLEX_OK;
    colex_state to = 0;
    COLEX_TRY(intern_state(self, target, &to));
    colex_label label = COLEX_EMPTY_MOVE;
    if (input != COLEX_EMPTY_MOVE)
        COLEX_TRY(colex_labels_range(self->nfa->context, &self->builder.labels,
                                     (colex_range){input, input}, &label));
    return colex_builder_edge(&self->builder, from, label, to);
}

static colex_status add_reading_edges(body_product *self, colex_state from, colex_node node,
                                      colex_assertion_state assertions)
{
    const colex_minterm_list read = colex_minterms_of_set(self->minterms, node.set);
    for (size_t i = 0; i < read.count; i++) {
        body_state target = {.node = node.next};
        COLEX_TRY(colex_assertions_read(&self->assertion_table, assertions, read.items[i],
                                        &target.assertions));
        COLEX_TRY(add_edge(self, from, read.items[i], target));
    }
    return COLEX_OK;
}

static colex_status expand_state(body_product *self, colex_state state)
{
    body_state pair;
    memcpy(&pair, colex_strings_at(&self->states.keys, state).data, sizeof pair);
    const colex_node node = self->nfa->nodes.items[pair.node];
    body_state next = {node.next, pair.assertions};
    switch (node.kind) {
    case COLEX_NODE_READ:
        return add_reading_edges(self, state, node, pair.assertions);
    case COLEX_NODE_MARKER: /* it is no character, so the assertions within the body ignore it */
        return add_edge(self, state, colex_marker(self->minterms), next);
    case COLEX_NODE_FORK: {
        const body_state alternative = {node.alternative, pair.assertions};
        COLEX_TRY(add_edge(self, state, COLEX_EMPTY_MOVE, alternative));
        return add_edge(self, state, COLEX_EMPTY_MOVE, next);
    }
    case COLEX_NODE_MATCH: {
        bool accepts = false;
        COLEX_TRY(colex_assertions_allow_end(&self->assertion_table, pair.assertions, &accepts));
        if (accepts)
            self->builder.marks.items[state] |= COLEX_ACCEPTING;
        return COLEX_OK;
    }
    default: /* an anchor or a look-around */
        assert(node.kind != COLEX_NODE_JUMP);
        COLEX_TRY(
            colex_assertions_pass(&self->assertion_table, pair.assertions, node, &next.assertions));
        return add_edge(self, state, COLEX_EMPTY_MOVE, next);
    }
}

/* ---- All the bodies ---- */

typedef struct look_compiler {
    const colex_thompson *nfa;
    const colex_minterms *minterms;
    colex_look_dfa *look_dfas; /* by look-around; zero for one that is still to be compiled */
    bool *seen;                /* by node, for find_assertions() */
} look_compiler;

static void look_compiler_release(look_compiler *compiler)
{
    if (compiler->look_dfas)
        for (size_t i = 0; i < compiler->nfa->look_arounds.count; i++)
            colex_look_dfa_release(&compiler->look_dfas[i]);
    colex_free(compiler->look_dfas);
    colex_free(compiler->seen);
}

static colex_status build_product(const look_compiler *compiler, uint32_t entry,
                                  colex_automaton **product)
{
    colex_context *const context = compiler->nfa->context;
    COLEX_SCOPED(body_product) self = {.nfa = compiler->nfa,
                                       .minterms = compiler->minterms,
                                       .assertion_table = {.context = context,
                                                           .minterms = compiler->minterms,
                                                           .look_dfas = compiler->look_dfas},
                                       .builder.context = context};
    COLEX_TRY(find_assertions(&self, entry, compiler->seen));
    body_state first = {.node = entry};
    colex_state start = 0;
    COLEX_TRY(colex_assertions_start(&self.assertion_table, &first.assertions));
    COLEX_TRY(intern_state(&self, first, &start));
    for (colex_state state = start; state < self.builder.marks.count; state++) {
        COLEX_PROGRESS_TICK(context, 1, "expanding look-around: %zu states",
                            self.builder.marks.count);
        COLEX_TRY(expand_state(&self, state));
    }
    return colex_builder_finish(&self.builder, product);
}

static colex_status minimize_body(const look_compiler *compiler, uint32_t entry,
                                  colex_automaton **minimum)
{
    COLEX_OWNED(colex_automaton) *product = NULL;
    COLEX_TRY(build_product(compiler, entry, &product));
    return colex_minimize(compiler->nfa->context, product, minimum);
}

colex_status colex_look_around_minimize(const colex_thompson *nfa, const colex_minterms *minterms,
                                        colex_automaton **minimum)
{
    colex_context *const context = nfa->context;
    COLEX_SCOPED(look_compiler) compiler = {.nfa = nfa, .minterms = minterms};
    compiler.look_dfas = COLEX_NEW(context, colex_look_dfa, nfa->look_arounds.count);
    compiler.seen = COLEX_NEW(context, bool, nfa->nodes.count);
    if (!compiler.look_dfas || !compiler.seen)
        return COLEX_NO_MEMORY;
    for (size_t i = 0; i < nfa->look_arounds.count; i++) {
        colex_automaton *dfa = NULL;
        COLEX_TRY(minimize_body(&compiler, nfa->look_arounds.items[i], &dfa));
        COLEX_TRY(colex_look_dfa_init(context, minterms, dfa, &compiler.look_dfas[i]));
    }
    return minimize_body(&compiler, nfa->start, minimum);
}
