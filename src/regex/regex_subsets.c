/* The subset construction, with two additions that colex_determinize() has no use for. An anchor
 * waits in its subset until the next character is known. And of a family of twins only the first
 * is kept, so that ".{0,200}" after an ambiguous prefix costs 200 subsets and not 2^200. */
#include "regex/regex_subsets.h"

#include "base/sort.h"

#include <string.h>

typedef struct visit {
    uint64_t closure;                     /* the last that met this node */
    uint64_t eldest[COLEX_NODE_FAMILIES]; /* see is_outranked() */
} visit;

typedef struct machine {
    colex_context *context;
    const colex_node *nodes;
    uint32_t match;
    const colex_classes *classes;
    colex_builder *builder;
    colex_dictionary subsets; /* each state's nodes in order, then the side before them */
    visit *visits;
    uint64_t closure; /* counts closures, above the bits of a node's number */
    size_t work;      /* since the last poll */
    colex_numbers current;
    colex_side before; /* of `current` */
    colex_numbers stack;
    colex_numbers closed;
    COLEX_VECTOR(uint64_t) moves; /* a class above a node that it leads to */
} machine;

enum { NODE_BITS = 24, WORK_A_POLL = 1 << 16 };
_Static_assert(COLEX_REGEX_MOST_NODES < 1 << NODE_BITS, "a node's number must fit");

static bool holds(colex_node_kind anchor, colex_side before, colex_side after)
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

/* Whether this closure has met an earlier twin of the node. A family records the closure less the
 * node, so that the largest value is the first twin of the latest closure. */
static bool is_outranked(machine *run, uint32_t node)
{
    const uint64_t rank = run->closure - node;
    bool outranked = false;
    for (size_t level = 0; level < COLEX_NODE_FAMILIES; level++) {
        const uint32_t family = run->nodes[node].family[level];
        if (family == COLEX_NONE)
            break;
        uint64_t *const eldest = &run->visits[family].eldest[level];
        outranked |= *eldest > rank;
        *eldest = COLEX_MAX(*eldest, rank);
    }
    return outranked;
}

static colex_status push(machine *run, uint32_t node)
{
    if (run->visits[node].closure == run->closure)
        return COLEX_OK;
    run->visits[node].closure = run->closure;
    run->work++;
    return is_outranked(run, node) ? COLEX_OK : COLEX_PUSH(run->context, run->stack, node);
}

static void begin_closure(machine *run)
{
    run->closure += 1 << NODE_BITS;
    run->closed.count = 0;
}

/* Follows empty moves from the pushed nodes, and collects where they end. */
static colex_status close_over(machine *run, colex_side before, colex_side after)
{
    while (run->stack.count) {
        const uint32_t at = run->stack.items[--run->stack.count];
        const colex_node node = run->nodes[at];
        const bool anchor = node.kind > COLEX_NODE_MATCH;
        if (node.kind == COLEX_NODE_FORK)
            COLEX_TRY(push(run, node.other));
        if (anchor ? after == COLEX_SIDE_UNKNOWN : node.kind >= COLEX_NODE_READ)
            COLEX_TRY(COLEX_PUSH(run->context, run->closed, at));
        else if (!anchor || holds(node.kind, before, after))
            COLEX_TRY(push(run, node.next));
    }
    return COLEX_OK;
}

static colex_status close_current(machine *run, colex_side after)
{
    begin_closure(run);
    for (size_t i = 0; i < run->current.count; i++)
        COLEX_TRY(push(run, run->current.items[i]));
    return close_over(run, run->before, after);
}

static bool has_matched(const machine *run)
{
    return run->visits[run->match].closure == run->closure;
}

/* The state of the pushed nodes, which is added if it is new. */
static colex_status find_state(machine *run, colex_side before, colex_state *state)
{
    colex_numbers *const key = &run->closed;
    COLEX_TRY(close_over(run, before, COLEX_SIDE_UNKNOWN));
    size_t kept = 0;
    bool anchored = false;
    for (size_t i = 0; i < key->count; i++) {
        anchored |= run->nodes[key->items[i]].kind > COLEX_NODE_MATCH;
        if (!is_outranked(run, key->items[i]))
            key->items[kept++] = key->items[i];
    }
    key->count = kept;
    colex_sort32(key->items, key->count);
    COLEX_TRY(COLEX_PUSH(run->context, *key, anchored ? before : COLEX_SIDE_UNKNOWN));
    COLEX_TRY(colex_dictionary_intern(run->context, &run->subsets,
                                      colex_numbers_key(key->items, key->count), state));
    if (*state < run->builder->marks.count)
        return COLEX_OK;
    return colex_builder_state(run->builder, colex_span_of(""), *state ? 0 : COLEX_START, NULL);
}

/* ---- Transitions ---- */

/* Adds the moves of the closure's nodes on the classes of one side, or of all for no side. */
static colex_status add_moves(machine *run, colex_side side)
{
    const colex_classes *const classes = run->classes;
    for (size_t i = 0; i < run->closed.count; i++) {
        const colex_node node = run->nodes[run->closed.items[i]];
        if (node.kind != COLEX_NODE_READ)
            continue;
        for (uint32_t at = classes->first.items[node.other];
             at < classes->first.items[node.other + 1]; at++) {
            COLEX_TICK(run->context, 1);
            const uint32_t class = classes->members.items[at];
            if (side == COLEX_SIDE_UNKNOWN || classes->sides.items[class] == side)
                COLEX_TRY(COLEX_PUSH(run->context, run->moves, colex_pack(class, node.next)));
        }
    }
    return COLEX_OK;
}

/* What passes `$` before a newline may only read that and end: a move straight to the match. It
 * must be the state's first. */
static colex_status add_last_newline(machine *run)
{
    COLEX_TRY(close_current(run, COLEX_SIDE_LAST_NEWLINE));
    COLEX_TRY(add_moves(run, COLEX_SIDE_NEWLINE));
    begin_closure(run);
    for (size_t i = 0; i < run->moves.count; i++)
        COLEX_TRY(push(run, colex_low(run->moves.items[i])));
    COLEX_TRY(close_over(run, COLEX_SIDE_NEWLINE, COLEX_SIDE_EDGE));
    run->moves.count = has_matched(run);
    if (run->moves.count)
        run->moves.items[0] = colex_pack(colex_high(run->moves.items[0]), run->match);
    return COLEX_OK;
}

static colex_status collect_moves(machine *run, colex_state state)
{
    run->moves.count = 0;
    COLEX_TRY(close_current(run, COLEX_SIDE_EDGE));
    if (has_matched(run))
        run->builder->marks.items[state] |= COLEX_ACCEPTING;
    if (run->before == COLEX_SIDE_UNKNOWN)
        return add_moves(run, COLEX_SIDE_UNKNOWN);
    COLEX_TRY(add_last_newline(run));
    for (colex_side side = COLEX_SIDE_WORD; side <= COLEX_SIDE_OTHER; side++) {
        COLEX_TRY(close_current(run, side));
        COLEX_TRY(add_moves(run, side));
    }
    return COLEX_OK;
}

static colex_status load(machine *run, colex_state state)
{
    const colex_span key = colex_strings_at(&run->subsets.keys, state);
    const size_t count = key.length / sizeof(uint32_t);
    run->current.count = 0;
    COLEX_TRY(COLEX_RESERVE(run->context, run->current, count));
    memcpy(run->current.items, key.data, key.length);
    run->current.count = count - 1;
    run->before = (colex_side)run->current.items[count - 1];
    return COLEX_OK;
}

static colex_status report_progress(machine *run)
{
    if (run->work < WORK_A_POLL)
        return COLEX_OK;
    run->work = 0;
    return colex_progress(run->context, "determinizing: %zu states", run->builder->marks.count);
}

static colex_status expand(machine *run, colex_state state)
{
    COLEX_TRY(load(run, state));
    COLEX_TRY(collect_moves(run, state));
    COLEX_TRY(colex_sort_long(run->context, run->moves.items, run->moves.count));
    for (size_t at = 0; at < run->moves.count;) {
        const uint32_t class = colex_high(run->moves.items[at]);
        colex_edge edge = {.from = state};
        begin_closure(run);
        for (; at < run->moves.count && colex_high(run->moves.items[at]) == class; at++)
            COLEX_TRY(push(run, colex_low(run->moves.items[at])));
        COLEX_TRY(find_state(run, (colex_side)run->classes->sides.items[class], &edge.to));
        COLEX_TRY(colex_labels_range(run->context, &run->builder->labels, (colex_run){class, class},
                                     &edge.label));
        COLEX_TRY(colex_builder_edge(run->builder, edge.from, edge.label, edge.to));
        COLEX_TRY(report_progress(run));
    }
    return COLEX_OK;
}

static colex_status explore(machine *run, uint32_t start)
{
    colex_state state = 0;
    begin_closure(run);
    COLEX_TRY(push(run, start));
    COLEX_TRY(find_state(run, COLEX_SIDE_EDGE, &state));
    for (; state < run->builder->marks.count; state++)
        COLEX_TRY(expand(run, state));
    return COLEX_OK;
}

colex_status colex_regex_determinize(const colex_nfa *nfa, const colex_classes *classes,
                                     colex_builder *builder)
{
    machine run = {.context = nfa->context,
                   .nodes = nfa->nodes.items,
                   .match = (uint32_t)nfa->nodes.count - 1,
                   .classes = classes,
                   .builder = builder,
                   .visits = COLEX_NEW(nfa->context, visit, nfa->nodes.count)};
    const colex_status status = run.visits ? explore(&run, nfa->start) : COLEX_NO_MEMORY;
    colex_dictionary_release(&run.subsets);
    colex_free(run.visits);
    colex_free(run.current.items);
    colex_free(run.stack.items);
    colex_free(run.closed.items);
    colex_free(run.moves.items);
    return status;
}
