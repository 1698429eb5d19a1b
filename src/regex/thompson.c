/* Thompson's construction. Each operation first reserves room for all of its nodes, which is where
 * their number is limited, and then adds them without a further check. */
#include "regex/thompson.h"

#include "base/sort.h"

/* The most nodes that are put around a fragment: two loops of two nodes, a marker and a match. */
enum { MOST_SURROUNDING_NODES = 6 };

void colex_thompson_release(colex_thompson *nfa)
{
    colex_free(nfa->nodes.items);
    colex_dictionary_release(&nfa->sets);
    colex_free(nfa->look_arounds.items);
    colex_free(nfa->characters.items);
}

/* ---- Character sets ---- */

colex_status colex_thompson_intern_set(colex_thompson *nfa, colex_charset *set, uint32_t *index)
{
    colex_charset_normalize(set);
    const colex_span key = {(const char *)set->items, set->count * sizeof *set->items};
    return colex_dictionary_intern(nfa->context, &nfa->sets, key, index);
}

size_t colex_thompson_set_size(const colex_thompson *nfa, size_t set)
{
    return colex_strings_at(&nfa->sets.keys, set).length / sizeof(uint64_t);
}

colex_range colex_thompson_set_range(const colex_thompson *nfa, size_t set, size_t index)
{
    const colex_span key = colex_strings_at(&nfa->sets.keys, set);
    uint64_t packed = 0;
    assert(index < key.length / sizeof packed);
    memcpy(&packed, key.data + index * sizeof packed, sizeof packed); /* a key is not aligned */
    return (colex_range){colex_high(packed), colex_low(packed)};
}

/* ---- Nodes ---- */

static colex_status reserve_nodes(colex_thompson *nfa, uint64_t count)
{
    if (nfa->nodes.count + count > COLEX_REGEX_MOST_NODES)
        return colex_fail(nfa->context, COLEX_LIMIT,
                          "with its repetitions written out, the pattern has more than %d parts",
                          COLEX_REGEX_MOST_NODES);
    return COLEX_RESERVE(nfa->context, nfa->nodes, (size_t)count);
}

static uint32_t node_count(const colex_thompson *nfa)
{
    return (uint32_t)nfa->nodes.count;
}

static uint32_t add_node(colex_thompson *nfa, colex_node_kind kind, uint32_t next)
{
    assert(nfa->nodes.count < nfa->nodes.capacity);
    const uint32_t node = node_count(nfa);
    nfa->nodes.items[node] =
        (colex_node){.kind = kind, .next = next, .first_copy = {COLEX_NONE, COLEX_NONE}};
    nfa->nodes.count++;
    return node;
}

static uint32_t add_fork(colex_thompson *nfa, uint32_t next, uint32_t alternative)
{
    const uint32_t fork = add_node(nfa, COLEX_NODE_FORK, next);
    nfa->nodes.items[fork].alternative = alternative;
    return fork;
}

static void link_exit(colex_thompson *nfa, colex_fragment fragment, uint32_t next)
{
    colex_node *const exit = &nfa->nodes.items[fragment.exit];
    assert(exit->next == COLEX_NONE);
    exit->next = next;
}

/* Adds a node after the fragment, as its new exit. */
static void append_node(colex_thompson *nfa, colex_fragment *fragment, colex_node_kind kind)
{
    const uint32_t node = add_node(nfa, kind, COLEX_NONE);
    link_exit(nfa, *fragment, node);
    fragment->exit = node;
}

/* ---- Atoms, concatenation and alternation ---- */

colex_status colex_thompson_node(colex_thompson *nfa, colex_node_kind kind,
                                 colex_fragment *fragment)
{
    COLEX_TRY(reserve_nodes(nfa, 1));
    const uint32_t node = add_node(nfa, kind, COLEX_NONE);
    *fragment = (colex_fragment){
        .first_node = node, .entry = node, .exit = node, .nullable = kind == COLEX_NODE_JUMP};
    return COLEX_OK;
}

colex_status colex_thompson_read(colex_thompson *nfa, colex_charset *set, colex_fragment *fragment)
{
    COLEX_TRY(colex_thompson_node(nfa, COLEX_NODE_READ, fragment));
    COLEX_TRY(colex_thompson_intern_set(nfa, set, &nfa->nodes.items[fragment->entry].set));
    for (size_t i = 0; i < set->count; i++)
        COLEX_TRY(COLEX_PUSH(nfa->context, nfa->characters, set->items[i]));
    return COLEX_OK;
}

void colex_thompson_concatenate(colex_thompson *nfa, colex_fragment *first, colex_fragment second)
{
    assert(first->first_node < second.first_node);
    link_exit(nfa, *first, second.entry);
    first->exit = second.exit;
    first->nullable = first->nullable && second.nullable;
}

colex_status colex_thompson_alternate(colex_thompson *nfa, colex_fragment *first,
                                      colex_fragment second)
{
    assert(first->first_node < second.first_node);
    COLEX_TRY(reserve_nodes(nfa, 2));
    /* Both end in one jump. A jump that ends `first` already will do, so that a long list of
     * alternatives does not end in a long chain of jumps. */
    if (nfa->nodes.items[first->exit].kind != COLEX_NODE_JUMP)
        append_node(nfa, first, COLEX_NODE_JUMP);
    link_exit(nfa, second, first->exit);
    first->entry = add_fork(nfa, first->entry, second.entry);
    first->nullable = first->nullable || second.nullable;
    return COLEX_OK;
}

/* ---- Repetition ----
 *
 * The copies of the repeated fragment lie one after the other, and each ends in a fork. A jump, the
 * exit, follows the last of them. For x{2,3} and x{2,}:
 *
 *     x -> fork -> x -> fork -> x -> fork -> exit       x -> fork -> x -> fork -> exit
 *                        |                    ^                      ^     |
 *                        +--------------------+                      +-----+ */

typedef struct repeat_layout {
    uint32_t first_node; /* of the first copy */
    uint32_t entry;      /* of the first copy */
    uint32_t copy_size;  /* in nodes, with the fork */
    uint32_t copies;
    uint32_t required; /* the copies to pass before the exit may be taken: 1 to `copies` */
    bool loops;        /* the last copy may be repeated */
} repeat_layout;

static uint32_t shifted(uint32_t node, uint32_t distance)
{
    return node == COLEX_NONE ? COLEX_NONE : node + distance;
}

/* Appends a copy of `count` nodes whose moves all stay among them. */
static void copy_nodes(colex_thompson *nfa, uint32_t first_node, uint32_t count)
{
    assert(nfa->nodes.count + count <= nfa->nodes.capacity);
    const uint32_t distance = node_count(nfa) - first_node;
    for (uint32_t original = first_node; original < first_node + count; original++) {
        colex_node node = nfa->nodes.items[original];
        node.next = shifted(node.next, distance);
        if (node.kind == COLEX_NODE_FORK)
            node.alternative += distance;
        for (size_t level = 0; level < COLEX_REPEAT_LEVELS; level++)
            node.first_copy[level] = shifted(node.first_copy[level], distance);
        nfa->nodes.items[original + distance] = node;
    }
    nfa->nodes.count += count;
}

/* Sets the moves of the fork that ends each copy. Where there is no choice, the two are equal. */
static void link_copies(colex_thompson *nfa, repeat_layout layout, uint32_t exit)
{
    for (uint32_t passed = 1; passed <= layout.copies; passed++) {
        colex_node *const fork =
            &nfa->nodes.items[layout.first_node + layout.copy_size * passed - 1];
        assert(fork->kind == COLEX_NODE_FORK);
        const uint32_t own_entry = layout.entry + layout.copy_size * (passed - 1);
        if (passed < layout.copies)
            fork->next = own_entry + layout.copy_size;
        else
            fork->next = layout.loops ? own_entry : exit;
        fork->alternative = passed < layout.required ? fork->next : exit;
    }
}

/* Sets `first_copy` in the copies after which the repetition may be left. Inner repetitions are
 * built first, so the first to reach a node is its innermost, and the last its outermost. */
static void record_first_copies(colex_thompson *nfa, repeat_layout layout)
{
    const uint32_t begin = layout.first_node + layout.copy_size * (layout.required - 1);
    for (uint32_t node = begin; node < node_count(nfa); node++) {
        uint32_t *const first_copy = nfa->nodes.items[node].first_copy;
        const bool is_innermost = first_copy[COLEX_INNERMOST_REPEAT] == COLEX_NONE;
        const size_t level = is_innermost ? COLEX_INNERMOST_REPEAT : COLEX_OUTERMOST_REPEAT;
        first_copy[level] = begin + (node - begin) % layout.copy_size;
    }
}

colex_status colex_thompson_repeat(colex_thompson *nfa, colex_fragment *fragment,
                                   colex_repeat_count count)
{
    assert(count.least <= count.most);
    if (count.most == 0) {
        /* The fragment keeps its nodes, but nothing leads to them. */
        const uint32_t first_node = fragment->first_node;
        COLEX_TRY(colex_thompson_node(nfa, COLEX_NODE_JUMP, fragment));
        fragment->first_node = first_node;
        return COLEX_OK;
    }

    repeat_layout layout = {.first_node = fragment->first_node,
                            .entry = fragment->entry,
                            .copy_size = node_count(nfa) - fragment->first_node + 1,
                            .loops = count.most == COLEX_REPEAT_UNBOUNDED};
    /* If x is nullable, x{m,n} is the same as x{1,n}. */
    layout.required = fragment->nullable ? 1 : COLEX_MAX(count.least, 1U);
    layout.copies = layout.loops ? layout.required : count.most;

    /* The first copy's fork, the exit, and a fork that skips all the copies. */
    enum { OTHER_NODES = 3 };
    COLEX_TRY(reserve_nodes(nfa, (uint64_t)layout.copy_size * (layout.copies - 1) + OTHER_NODES));
    append_node(nfa, fragment, COLEX_NODE_FORK);
    for (uint32_t copy = 1; copy < layout.copies; copy++)
        copy_nodes(nfa, layout.first_node, layout.copy_size);
    if (layout.copies > layout.required)
        record_first_copies(nfa, layout);
    fragment->exit = add_node(nfa, COLEX_NODE_JUMP, COLEX_NONE);
    link_copies(nfa, layout, fragment->exit);

    if (count.least == 0 && !fragment->nullable) {
        fragment->entry = add_fork(nfa, fragment->entry, fragment->exit);
        fragment->nullable = true;
    }
    return COLEX_OK;
}

/* ---- Look-arounds and the whole pattern ---- */

/* Adds a loop that reads any number of a set's characters before it goes on to `next`. Returns its
 * fork, whose alternative is the node that reads. */
static uint32_t add_loop(colex_thompson *nfa, uint32_t set, uint32_t next)
{
    const uint32_t read = add_node(nfa, COLEX_NODE_READ, COLEX_NONE);
    const uint32_t fork = add_fork(nfa, next, read);
    nfa->nodes.items[read].set = set;
    nfa->nodes.items[read].next = fork;
    return fork;
}

/* Puts such a loop before the fragment, and another after it, whose fork is the new exit. */
static colex_status surround(colex_thompson *nfa, colex_fragment *fragment,
                             colex_charset *characters)
{
    uint32_t set = 0;
    COLEX_TRY(colex_thompson_intern_set(nfa, characters, &set));
    fragment->entry = add_loop(nfa, set, fragment->entry);
    const uint32_t trailing_fork = add_loop(nfa, set, COLEX_NONE);
    link_exit(nfa, *fragment, trailing_fork);
    fragment->exit = trailing_fork;
    return COLEX_OK;
}

/* The body becomes an NFA of its own, which shares the array of nodes but has no move from or to
 * the others. look_around.h says what it accepts. */
colex_status colex_thompson_look_around(colex_thompson *nfa, colex_fragment *fragment,
                                        colex_look_kind kind)
{
    COLEX_TRY(reserve_nodes(nfa, MOST_SURROUNDING_NODES));
    colex_fragment body = *fragment;
    if (kind.behind)
        append_node(nfa, &body, COLEX_NODE_MARKER);
    else
        body.entry = add_node(nfa, COLEX_NODE_MARKER, body.entry);
    uint64_t whole_range = colex_pack(0, COLEX_LAST_CHAR);
    colex_charset any_character = {.items = &whole_range, .count = 1, .capacity = 1};
    COLEX_TRY(surround(nfa, &body, &any_character));
    append_node(nfa, &body, COLEX_NODE_MATCH);

    const uint32_t look_around = (uint32_t)nfa->look_arounds.count;
    COLEX_TRY(COLEX_PUSH(nfa->context, nfa->look_arounds, body.entry));
    const colex_node_kind node_kind =
        kind.negated ? COLEX_NODE_NEGATED_LOOK_AROUND : COLEX_NODE_LOOK_AROUND;
    COLEX_TRY(colex_thompson_node(nfa, node_kind, fragment));
    nfa->nodes.items[fragment->entry].look_around = look_around;
    return COLEX_OK;
}

colex_status colex_thompson_finish(colex_thompson *nfa, colex_charset *surroundings)
{
    COLEX_TRY(reserve_nodes(nfa, MOST_SURROUNDING_NODES));
    nfa->trailing_loop = COLEX_NONE;
    if (surroundings) {
        COLEX_TRY(surround(nfa, &nfa->whole, surroundings));
        nfa->trailing_loop = nfa->nodes.items[nfa->whole.exit].alternative;
    }
    append_node(nfa, &nfa->whole, COLEX_NODE_MATCH);
    nfa->start = nfa->whole.entry;
    nfa->match = nfa->whole.exit;
    return COLEX_OK;
}
