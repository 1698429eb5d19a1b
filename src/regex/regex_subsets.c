/* The subset construction, with two additions that colex_determinize() has no use for. An anchor
 * waits in its subset until the next character is known. And of a family only the first node
 * is kept, so that ".{0,200}" after an ambiguous prefix costs 200 subsets and not 2^200. That
 * needs no search for a simulation, which would be quadratic in the count. */
#include "regex/regex_subsets.h"

#include "base/sort.h"

enum { WORK_PER_NODE = 8 }; /* in reads from memory */

typedef struct node_visit {
    uint64_t closure; /* the last that met this node */
    /* Where the node names a family: the last closure that met a member, and the first member that
     * it met. */
    uint64_t family_closure[COLEX_NODE_FAMILIES];
    uint32_t first_member[COLEX_NODE_FAMILIES];
} node_visit;

typedef struct regex_determinizer {
    colex_context *context;
    const colex_node *nodes;
    uint32_t match;
    uint32_t absorber;
    const colex_minterms *classes;
    bool apart; /* each move gets a state of its own, so that the result is an NFA */
    uint64_t work;
    colex_builder builder;
    colex_dictionary subsets; /* each state's nodes in order, then the side before them */
    node_visit *visits;
    uint64_t closure; /* the number of the current one */
    colex_numbers current;
    colex_side before; /* of `current` */
    colex_numbers stack;
    colex_numbers closed;
    COLEX_VECTOR(uint64_t) moves; /* a class above a node that it leads to */
} regex_determinizer;

bool colex_anchor_holds(colex_node_kind anchor, colex_side before, colex_side after)
{
    const bool newline = after == COLEX_SIDE_NEWLINE || after == COLEX_SIDE_LAST_NEWLINE;
    switch (anchor) {
    case COLEX_NODE_TEXT_START:
        return before == COLEX_SIDE_EDGE;
    case COLEX_NODE_TEXT_END:
        return after == COLEX_SIDE_EDGE;
    case COLEX_NODE_LAST_LINE_END:
        return after == COLEX_SIDE_EDGE || after == COLEX_SIDE_LAST_NEWLINE;
    case COLEX_NODE_LINE_START:
        return before == COLEX_SIDE_EDGE ||
               (before == COLEX_SIDE_NEWLINE && after != COLEX_SIDE_EDGE);
    case COLEX_NODE_LINE_END:
        return after == COLEX_SIDE_EDGE || newline;
    case COLEX_NODE_NO_NEWLINE:
        return !newline;
    default:
        return ((before == COLEX_SIDE_WORD) != (after == COLEX_SIDE_WORD)) ==
               (anchor == COLEX_NODE_BOUNDARY);
    }
}

/* ---- Closures ---- */

/* Whether this closure has met an earlier member of one of the node's families. */
static bool is_simulated(regex_determinizer *self, uint32_t node)
{
    bool simulated = false;
    for (size_t level = 0; level < COLEX_NODE_FAMILIES; level++) {
        const uint32_t family = self->nodes[node].family[level];
        if (family == COLEX_NONE)
            break;
        node_visit *const record = &self->visits[family];
        if (record->family_closure[level] == self->closure && record->first_member[level] < node) {
            simulated = true;
        } else {
            record->family_closure[level] = self->closure;
            record->first_member[level] = node;
        }
    }
    return simulated;
}

static colex_status push(regex_determinizer *self, uint32_t node)
{
    if (self->visits[node].closure == self->closure)
        return COLEX_OK;
    self->visits[node].closure = self->closure;
    self->context->progress_steps++;
    self->work += WORK_PER_NODE;
    return is_simulated(self, node) ? COLEX_OK : COLEX_PUSH(self->context, self->stack, node);
}

static void begin_closure(regex_determinizer *self)
{
    self->closure++;
    self->closed.count = 0;
}

/* Follows empty moves from the pushed nodes, and collects where they end. */
static colex_status close_over(regex_determinizer *self, colex_side before, colex_side after)
{
    while (self->stack.count) {
        const uint32_t at = self->stack.items[--self->stack.count];
        const colex_node node = self->nodes[at];
        const bool anchor = colex_is_anchor(node.kind);
        if (node.kind == COLEX_NODE_FORK)
            COLEX_TRY(push(self, node.other));
        const bool waits = anchor ? after == COLEX_SIDE_UNKNOWN : node.kind >= COLEX_NODE_READ;
        if (waits)
            COLEX_TRY(COLEX_PUSH(self->context, self->closed, at));
        else if (!anchor || colex_anchor_holds(node.kind, before, after))
            COLEX_TRY(push(self, node.next));
    }
    return COLEX_OK;
}

static colex_status close_current(regex_determinizer *self, colex_side after)
{
    begin_closure(self);
    for (size_t i = 0; i < self->current.count; i++)
        COLEX_TRY(push(self, self->current.items[i]));
    return close_over(self, self->before, after);
}

static bool has_matched(const regex_determinizer *self)
{
    return self->visits[self->match].closure == self->closure;
}

/* The state of the pushed nodes, which is added if it is new. */
static colex_status find_state(regex_determinizer *self, colex_side before, colex_state *state)
{
    colex_numbers *const key = &self->closed;
    COLEX_TRY(close_over(self, before, COLEX_SIDE_UNKNOWN));
    if (self->absorber != COLEX_NONE && self->visits[self->absorber].closure == self->closure) {
        key->count = 0; /* all that follows is accepted, so no other node matters */
        COLEX_TRY(COLEX_PUSH(self->context, *key, self->absorber));
        COLEX_TRY(COLEX_PUSH(self->context, *key, self->match));
    }
    size_t kept = 0;
    bool anchored = false;
    for (size_t i = 0; i < key->count; i++) {
        anchored |= colex_is_anchor(self->nodes[key->items[i]].kind);
        if (!is_simulated(self, key->items[i]))
            key->items[kept++] = key->items[i];
    }
    key->count = kept;
    colex_sort32(key->items, key->count);
    COLEX_TRY(COLEX_PUSH(self->context, *key, anchored ? before : COLEX_SIDE_UNKNOWN));
    COLEX_TRY(colex_dictionary_intern(self->context, &self->subsets,
                                      colex_numbers_key(key->items, key->count), state));
    if (*state < self->builder.marks.count)
        return COLEX_OK;
    return colex_builder_state(&self->builder, colex_span_of(""), *state ? 0 : COLEX_START, NULL);
}

/* ---- Transitions ---- */

/* Adds the moves of the closure's nodes on the classes of one side, or of all for no side. */
static colex_status add_moves(regex_determinizer *self, colex_side side)
{
    const colex_minterms *const classes = self->classes;
    for (size_t i = 0; i < self->closed.count; i++) {
        const colex_node node = self->nodes[self->closed.items[i]];
        if (node.kind != COLEX_NODE_READ)
            continue;
        for (uint32_t at = classes->first.items[node.other];
             at < classes->first.items[node.other + 1]; at++) {
            COLEX_TICK(self->context, 1);
            const uint32_t class = classes->members.items[at];
            if (side == COLEX_SIDE_UNKNOWN || classes->sides.items[class] == side)
                COLEX_TRY(COLEX_PUSH(self->context, self->moves, colex_pack(class, node.next)));
        }
    }
    return COLEX_OK;
}

/* What passes `$` before a newline may only read that and end: a move straight to the match. It
 * must be the state's first. */
static colex_status add_last_newline(regex_determinizer *self)
{
    COLEX_TRY(close_current(self, COLEX_SIDE_LAST_NEWLINE));
    COLEX_TRY(add_moves(self, COLEX_SIDE_NEWLINE));
    begin_closure(self);
    for (size_t i = 0; i < self->moves.count; i++)
        COLEX_TRY(push(self, colex_low(self->moves.items[i])));
    COLEX_TRY(close_over(self, COLEX_SIDE_NEWLINE, COLEX_SIDE_EDGE));
    self->moves.count = has_matched(self) ? 1 : 0;
    if (self->moves.count)
        self->moves.items[0] = colex_pack(colex_high(self->moves.items[0]), self->match);
    return COLEX_OK;
}

/* A state without anchors has no side before it, and one closure serves for all classes. */
static colex_status collect_moves(regex_determinizer *self, colex_state state)
{
    self->moves.count = 0;
    COLEX_TRY(close_current(self, COLEX_SIDE_EDGE));
    if (has_matched(self))
        self->builder.marks.items[state] |= COLEX_ACCEPTING;
    if (self->before == COLEX_SIDE_UNKNOWN)
        return add_moves(self, COLEX_SIDE_UNKNOWN);
    COLEX_TRY(add_last_newline(self));
    for (colex_side side = COLEX_SIDE_WORD; side <= COLEX_SIDE_OTHER; side++) {
        COLEX_TRY(close_current(self, side));
        COLEX_TRY(add_moves(self, side));
    }
    return COLEX_OK;
}

static colex_status load(regex_determinizer *self, colex_state state)
{
    const colex_span key = colex_strings_at(&self->subsets.keys, state);
    const size_t count = key.length / sizeof(uint32_t);
    self->current.count = 0;
    COLEX_TRY(COLEX_RESERVE(self->context, self->current, count));
    memcpy(self->current.items, key.data, key.length);
    self->current.count = count - 1;
    self->before = (colex_side)self->current.items[count - 1];
    return COLEX_OK;
}

static colex_status expand(regex_determinizer *self, colex_state state)
{
    COLEX_TRY(load(self, state));
    COLEX_TRY(collect_moves(self, state));
    COLEX_TRY(colex_sort_long(self->context, self->moves.items, self->moves.count));
    for (size_t at = 0; at < self->moves.count;) {
        const uint32_t class = colex_high(self->moves.items[at]);
        colex_edge edge = {.from = state};
        begin_closure(self);
        do {
            COLEX_TRY(push(self, colex_low(self->moves.items[at])));
            at++;
        } while (!self->apart && at < self->moves.count &&
                 colex_high(self->moves.items[at]) == class);
        COLEX_TRY(find_state(self, (colex_side)self->classes->sides.items[class], &edge.to));
        COLEX_TRY(colex_labels_range(self->context, &self->builder.labels,
                                     (colex_run){class, class}, &edge.label));
        COLEX_TRY(colex_builder_edge(&self->builder, edge.from, edge.label, edge.to));
        COLEX_PROGRESS_TICK(self->context, 1, "determinizing: %zu states",
                            self->builder.marks.count);
    }
    return COLEX_OK;
}

static void regex_determinizer_release(regex_determinizer *self)
{
    colex_builder_release(&self->builder);
    colex_dictionary_release(&self->subsets);
    colex_free(self->visits);
    colex_free(self->current.items);
    colex_free(self->stack.items);
    colex_free(self->closed.items);
    colex_free(self->moves.items);
}

static colex_status explore(regex_determinizer *self, const colex_thompson *nfa, uint64_t budget,
                            colex_automaton **made)
{
    self->nodes = nfa->nodes.items;
    self->match = (uint32_t)nfa->nodes.count - 1;
    self->absorber = nfa->absorber;
    self->builder.context = self->context;
    self->visits = COLEX_NEW(self->context, node_visit, nfa->nodes.count);
    if (!self->visits)
        return COLEX_NO_MEMORY;
    colex_state state = 0;
    begin_closure(self);
    COLEX_TRY(push(self, nfa->start));
    COLEX_TRY(find_state(self, COLEX_SIDE_EDGE, &state));
    for (; state < self->builder.marks.count; state++) {
        if (self->work > budget)
            return COLEX_OK;
        COLEX_TRY(expand(self, state));
    }
    colex_dictionary_release(&self->subsets); /* before the automaton takes its own memory */
    return colex_builder_finish(&self->builder, made);
}

colex_status colex_regex_dfa(colex_context *context, const colex_thompson *nfa,
                             const colex_minterms *classes, uint64_t budget, colex_automaton **dfa)
{
    *dfa = NULL;
    COLEX_SCOPED(regex_determinizer) self = {.context = context, .classes = classes};
    return explore(&self, nfa, budget, dfa);
}

colex_status colex_regex_nfa(const colex_thompson *nfa, const colex_minterms *classes,
                             colex_automaton **anchorless)
{
    COLEX_SCOPED(regex_determinizer) self = {
        .context = nfa->context, .classes = classes, .apart = true};
    return explore(&self, nfa, UINT64_MAX, anchorless);
}
