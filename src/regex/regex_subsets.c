/* The subset construction on a Thompson NFA. It differs from colex_determinize() in three ways.
 *
 * An anchor cannot be decided until the character after it is known. So the closure that makes a
 * subset stops at anchors, and a subset with an anchor also records the neighbour before it. When
 * the subset is expanded, its closure is resumed once for each kind of neighbour that can follow.
 *
 * Of several copies of one node in a counted repetition, a subset keeps only the earliest, which
 * simulates the others (see thompson.h). So ".*x.{0,200}" has about 200 subsets and not 2^200. A
 * search for the simulation would find that too, but would be quadratic in the count.
 *
 * In a search, a subset that has reached the loop after the pattern accepts whatever follows, so
 * its other nodes are dropped.
 *
 * The same code can keep the moves of a subset apart. It then gives an NFA that has no anchors and
 * no empty moves. */
#include "regex/regex_subsets.h"

#include "base/sort.h"

enum { WORK_PER_NODE = 8 }; /* of a closure, in reads from memory */

/* Closures are numbered from 1, so that these records need no clearing between two of them. */
typedef struct node_visit {
    uint64_t closure; /* the last closure that reached this node */
    /* If the node is a `first_copy`, then by level: the last closure that reached any copy of it,
     * and the earliest copy that this closure reached. */
    uint64_t copy_closure[COLEX_REPEAT_LEVELS];
    uint32_t earliest_copy[COLEX_REPEAT_LEVELS];
} node_visit;

typedef struct regex_determinizer {
    colex_context *context;
    const colex_thompson *nfa;
    const colex_node *nodes; /* the NFA's */
    const colex_minterms *minterms;
    bool keeps_moves_apart; /* each move gets a subset of its own, so that the result is an NFA */
    uint64_t work;
    colex_builder builder;
    /* By state, its key: its nodes in ascending order, and then the neighbour before them. That is
     * COLEX_NEIGHBOUR_UNKNOWN exactly if none of the nodes is an anchor. */
    colex_dictionary subsets;

    /* The state that is being expanded. */
    colex_numbers subset;
    colex_neighbour before;
    COLEX_VECTOR(uint64_t) moves; /* each packs a minterm above a node that it leads to */

    /* The closure that is being taken. */
    uint64_t closure;
    node_visit *visits;  /* by node */
    colex_numbers stack; /* the nodes that are reached, but not yet followed */
    colex_numbers ends;  /* the nodes at which it has stopped */
} regex_determinizer;

static void regex_determinizer_release(regex_determinizer *self)
{
    colex_builder_release(&self->builder);
    colex_dictionary_release(&self->subsets);
    colex_free(self->visits);
    colex_free(self->subset.items);
    colex_free(self->stack.items);
    colex_free(self->ends.items);
    colex_free(self->moves.items);
}

/* ---- Closures ----
 *
 * To take one, call begin_closure(), then reach() for each node that it starts from, and then
 * finish_closure(). */

static void begin_closure(regex_determinizer *self)
{
    assert(self->stack.count == 0);
    self->closure++;
    self->ends.count = 0;
}

static bool is_reached(const regex_determinizer *self, uint32_t node)
{
    return self->visits[node].closure == self->closure;
}

/* Records that the closure has reached this copy of a node. Returns whether it has also reached an
 * earlier copy, which simulates this one. */
static bool record_copy(regex_determinizer *self, uint32_t node)
{
    bool is_simulated = false;
    for (size_t level = 0; level < COLEX_REPEAT_LEVELS; level++) {
        const uint32_t first_copy = self->nodes[node].first_copy[level];
        if (first_copy == COLEX_NONE)
            break;
        node_visit *const visit = &self->visits[first_copy];
        if (visit->copy_closure[level] == self->closure && visit->earliest_copy[level] < node) {
            is_simulated = true;
        } else {
            visit->copy_closure[level] = self->closure;
            visit->earliest_copy[level] = node;
        }
    }
    return is_simulated;
}

/* For a node that the closure has reached: whether it has reached an earlier copy too. */
static bool has_earlier_copy(const regex_determinizer *self, uint32_t node)
{
    for (size_t level = 0; level < COLEX_REPEAT_LEVELS; level++) {
        const uint32_t first_copy = self->nodes[node].first_copy[level];
        if (first_copy == COLEX_NONE)
            break;
        const node_visit *const visit = &self->visits[first_copy];
        COLEX_COSTLY_ASSERT(visit->copy_closure[level] == self->closure);
        if (visit->earliest_copy[level] < node)
            return true;
    }
    return false;
}

static colex_status reach(regex_determinizer *self, uint32_t node)
{
    COLEX_COSTLY_ASSERT(node < self->nfa->nodes.count);
    if (is_reached(self, node))
        return COLEX_OK;
    self->visits[node].closure = self->closure;
    self->context->progress_steps++;
    self->work += WORK_PER_NODE;
    const bool is_simulated = record_copy(self, node);
    return is_simulated ? COLEX_OK : COLEX_PUSH(self->context, self->stack, node);
}

/* Follows all empty moves between these two neighbours, and leaves in `ends` the nodes that read or
 * match. If `after` is unknown it stops at anchors as well. */
static colex_status finish_closure(regex_determinizer *self, colex_neighbour before,
                                   colex_neighbour after)
{
    while (self->stack.count > 0) {
        self->stack.count--;
        const uint32_t current = self->stack.items[self->stack.count];
        const colex_node *const node = &self->nodes[current];
        if (node->kind == COLEX_NODE_JUMP) {
            COLEX_TRY(reach(self, node->next));
        } else if (node->kind == COLEX_NODE_FORK) {
            COLEX_TRY(reach(self, node->alternative));
            COLEX_TRY(reach(self, node->next));
        } else if (!colex_is_anchor(node->kind) || after == COLEX_NEIGHBOUR_UNKNOWN) {
            COLEX_TRY(COLEX_PUSH(self->context, self->ends, current));
        } else if (colex_anchor_holds(node->kind, before, after)) {
            COLEX_TRY(reach(self, node->next));
        }
    }
    return COLEX_OK;
}

/* Takes the closure of the state that is being expanded, given the neighbour after it. */
static colex_status close_subset(regex_determinizer *self, colex_neighbour after)
{
    begin_closure(self);
    for (size_t i = 0; i < self->subset.count; i++)
        COLEX_TRY(reach(self, self->subset.items[i]));
    return finish_closure(self, self->before, after);
}

/* ---- States ---- */

/* Turns the `ends` of a finished closure into the key of a state. */
static colex_status make_key(regex_determinizer *self, colex_neighbour before)
{
    colex_numbers *const key = &self->ends;
    const uint32_t trailing_loop = self->nfa->trailing_loop;
    if (trailing_loop != COLEX_NONE && is_reached(self, trailing_loop)) {
        assert(is_reached(self, self->nfa->match));
        key->count = 0;
        COLEX_TRY(COLEX_PUSH(self->context, *key, trailing_loop));
        COLEX_TRY(COLEX_PUSH(self->context, *key, self->nfa->match));
    }

    /* reach() drops a later copy only if an earlier one was reached first. This drops the rest. */
    size_t kept = 0;
    bool has_anchor = false;
    for (size_t i = 0; i < key->count; i++) {
        const uint32_t node = key->items[i];
        if (colex_is_anchor(self->nodes[node].kind))
            has_anchor = true;
        if (!has_earlier_copy(self, node)) {
            key->items[kept] = node;
            kept++;
        }
    }
    key->count = kept;
    colex_sort32(key->items, key->count);
    return COLEX_PUSH(self->context, *key, has_anchor ? before : COLEX_NEIGHBOUR_UNKNOWN);
}

/* Finishes the current closure, which follows a character of the kind `before`, and gives its
 * state. That is added if it is new. */
static colex_status intern_state(regex_determinizer *self, colex_neighbour before,
                                 colex_state *state)
{
    COLEX_TRY(finish_closure(self, before, COLEX_NEIGHBOUR_UNKNOWN));
    COLEX_TRY(make_key(self, before));
    const colex_span key = colex_numbers_key(self->ends.items, self->ends.count);
    COLEX_TRY(colex_dictionary_intern(self->context, &self->subsets, key, state));
    if (*state < self->builder.marks.count)
        return COLEX_OK;
    assert(*state == self->builder.marks.count);
    const unsigned marks = *state == 0 ? COLEX_START : 0;
    return colex_builder_state(&self->builder, colex_span_of(""), marks, NULL);
}

/* Sets `subset` and `before` from the state's key. */
static colex_status load_state(regex_determinizer *self, colex_state state)
{
    const colex_span key = colex_strings_at(&self->subsets.keys, state);
    const size_t count = key.length / sizeof *self->subset.items;
    assert(count > 0);
    self->subset.count = 0;
    COLEX_TRY(COLEX_RESERVE(self->context, self->subset, count));
    memcpy(self->subset.items, key.data, key.length);
    self->subset.count = count - 1;
    self->before = (colex_neighbour)self->subset.items[count - 1];
    return COLEX_OK;
}

/* ---- Transitions ---- */

/* Adds the moves from the closure's `ends` on those minterms that are neighbours of the kind
 * `wanted`, or on all if that is unknown. */
static colex_status add_moves(regex_determinizer *self, colex_neighbour wanted)
{
    for (size_t i = 0; i < self->ends.count; i++) {
        const colex_node node = self->nodes[self->ends.items[i]];
        if (node.kind != COLEX_NODE_READ)
            continue;
        const colex_minterm_list read = colex_minterms_of_set(self->minterms, node.set);
        for (size_t j = 0; j < read.count; j++) {
            COLEX_TICK(self->context, 1);
            const colex_minterm minterm = read.items[j];
            if (wanted == COLEX_NEIGHBOUR_UNKNOWN ||
                colex_minterm_neighbour(self->minterms, minterm) == wanted)
                COLEX_TRY(COLEX_PUSH(self->context, self->moves, colex_pack(minterm, node.next)));
        }
    }
    return COLEX_OK;
}

/* Without (?m), `$` holds before a newline only if the text ends after it, which a DFA cannot know
 * in time. So this tries that case out. If the pattern then matches, the state gets a move on the
 * newline straight to the match, from which nothing more can be read. */
static colex_status add_final_newline_move(regex_determinizer *self)
{
    assert(self->moves.count == 0);
    COLEX_TRY(close_subset(self, COLEX_NEIGHBOUR_FINAL_NEWLINE));
    COLEX_TRY(add_moves(self, COLEX_NEIGHBOUR_NEWLINE));
    begin_closure(self);
    for (size_t i = 0; i < self->moves.count; i++)
        COLEX_TRY(reach(self, colex_low(self->moves.items[i])));
    COLEX_TRY(finish_closure(self, COLEX_NEIGHBOUR_NEWLINE, COLEX_NEIGHBOUR_NONE));

    if (!is_reached(self, self->nfa->match)) {
        self->moves.count = 0;
        return COLEX_OK;
    }
    assert(self->moves.count > 0);
    const colex_minterm newline = colex_high(self->moves.items[0]);
    self->moves.items[0] = colex_pack(newline, self->nfa->match);
    self->moves.count = 1;
    return COLEX_OK;
}

/* Fills `moves` for the loaded state, and marks it if it accepts. */
static colex_status collect_moves(regex_determinizer *self, colex_state state)
{
    self->moves.count = 0;
    COLEX_TRY(close_subset(self, COLEX_NEIGHBOUR_NONE));
    if (is_reached(self, self->nfa->match))
        self->builder.marks.items[state] |= COLEX_ACCEPTING;
    const bool has_anchor = self->before != COLEX_NEIGHBOUR_UNKNOWN;
    if (!has_anchor) /* the closure is then the same whatever follows */
        return add_moves(self, COLEX_NEIGHBOUR_UNKNOWN);

    COLEX_TRY(add_final_newline_move(self));
    static const colex_neighbour following[] = {COLEX_NEIGHBOUR_WORD, COLEX_NEIGHBOUR_NEWLINE,
                                                COLEX_NEIGHBOUR_OTHER};
    for (size_t i = 0; i < COLEX_COUNT(following); i++) {
        COLEX_TRY(close_subset(self, following[i]));
        COLEX_TRY(add_moves(self, following[i]));
    }
    return COLEX_OK;
}

/* Adds an arc to the state of the current closure, which is begun but not finished. */
static colex_status add_arc(regex_determinizer *self, colex_state from, colex_minterm minterm)
{
    colex_state to = 0;
    colex_label label = 0;
    COLEX_TRY(intern_state(self, colex_minterm_neighbour(self->minterms, minterm), &to));
    COLEX_TRY(colex_labels_range(self->context, &self->builder.labels,
                                 (colex_range){minterm, minterm}, &label));
    return colex_builder_edge(&self->builder, from, label, to);
}

static colex_status expand_state(regex_determinizer *self, colex_state state)
{
    COLEX_TRY(load_state(self, state));
    COLEX_TRY(collect_moves(self, state));
    COLEX_TRY(colex_sort_long(self->context, self->moves.items, self->moves.count));
    const uint64_t *const moves = self->moves.items;
    const size_t count = self->moves.count;
    size_t next = 0;
    while (next < count) {
        const colex_minterm minterm = colex_high(moves[next]);
        begin_closure(self);
        do {
            COLEX_TRY(reach(self, colex_low(moves[next])));
            next++;
        } while (!self->keeps_moves_apart && next < count && colex_high(moves[next]) == minterm);
        COLEX_TRY(add_arc(self, state, minterm));
        COLEX_PROGRESS_TICK(self->context, 1, "determinizing: %zu states",
                            self->builder.marks.count);
    }
    return COLEX_OK;
}

/* Expands the states in the order in which they arise. If the work passes the budget, it stops with
 * COLEX_OK and leaves `*automaton` as it was. */
static colex_status construct(regex_determinizer *self, uint64_t budget,
                              colex_automaton **automaton)
{
    const colex_thompson *const nfa = self->nfa;
    assert(nfa->look_arounds.count == 0);
    assert(nfa->nodes.items[nfa->match].kind == COLEX_NODE_MATCH);
    self->nodes = nfa->nodes.items;
    self->builder.context = self->context;
    self->visits = COLEX_NEW(self->context, node_visit, nfa->nodes.count);
    if (!self->visits)
        return COLEX_NO_MEMORY;

    colex_state start = 0;
    begin_closure(self);
    COLEX_TRY(reach(self, nfa->start));
    COLEX_TRY(intern_state(self, COLEX_NEIGHBOUR_NONE, &start));
    for (colex_state state = start; state < self->builder.marks.count; state++) {
        if (self->work > budget)
            return COLEX_OK;
        COLEX_TRY(expand_state(self, state));
    }
    colex_dictionary_release(&self->subsets); /* before the automaton takes its own memory */
    return colex_builder_finish(&self->builder, automaton);
}

colex_status colex_regex_determinize(colex_context *context, const colex_thompson *nfa,
                                     const colex_minterms *minterms, uint64_t budget,
                                     colex_automaton **dfa)
{
    *dfa = NULL;
    COLEX_SCOPED(regex_determinizer) self = {.context = context, .nfa = nfa, .minterms = minterms};
    return construct(&self, budget, dfa);
}

colex_status colex_regex_plain_nfa(const colex_thompson *nfa, const colex_minterms *minterms,
                                   colex_automaton **plain)
{
    COLEX_SCOPED(regex_determinizer) self = {
        .context = nfa->context, .nfa = nfa, .minterms = minterms, .keeps_moves_apart = true};
    return construct(&self, UINT64_MAX, plain);
}
