#include "regex/thompson.h"

#include "base/sort.h"

enum { MOST_AROUND = 6 }; /* two loops, a mark and a match */

void colex_thompson_release(colex_thompson *nfa)
{
    colex_free(nfa->nodes.items);
    colex_dictionary_release(&nfa->sets);
    colex_free(nfa->look_arounds.items);
    colex_free(nfa->characters.items);
}

static colex_status reserve(colex_thompson *nfa, uint64_t nodes)
{
    if (nfa->nodes.count + nodes <= COLEX_REGEX_MOST_NODES)
        return COLEX_RESERVE(nfa->context, nfa->nodes, (size_t)nodes);
    return colex_fail(nfa->context, COLEX_LIMIT,
                      "with its repetitions written out, the pattern has more than %d parts",
                      COLEX_REGEX_MOST_NODES);
}

/* Into reserved room. */
static uint32_t add(colex_thompson *nfa, colex_node_kind kind, uint32_t next, uint32_t other)
{
    assert(nfa->nodes.count < nfa->nodes.capacity);
    const uint32_t node = (uint32_t)nfa->nodes.count;
    nfa->nodes.items[node] = (colex_node){kind, next, other, {COLEX_NONE, COLEX_NONE}};
    nfa->nodes.count++;
    return node;
}

colex_status colex_thompson_node(colex_thompson *nfa, colex_node_kind kind,
                                 colex_fragment *fragment)
{
    COLEX_TRY(reserve(nfa, 1));
    const uint32_t node = add(nfa, kind, COLEX_NONE, 0);
    *fragment = (colex_fragment){node, node, node, kind == COLEX_NODE_JUMP};
    return COLEX_OK;
}

static colex_status intern_set(colex_thompson *nfa, colex_charset *set, uint32_t *number)
{
    colex_charset_normalize(set);
    const colex_span key = {(const char *)set->items, set->count * sizeof *set->items};
    return colex_dictionary_intern(nfa->context, &nfa->sets, key, number);
}

colex_status colex_thompson_read(colex_thompson *nfa, colex_charset *set, colex_fragment *fragment)
{
    COLEX_TRY(colex_thompson_node(nfa, COLEX_NODE_READ, fragment));
    COLEX_TRY(intern_set(nfa, set, &nfa->nodes.items[fragment->entry].other));
    for (size_t i = 0; i < set->count; i++)
        COLEX_TRY(COLEX_PUSH(nfa->context, nfa->characters, set->items[i]));
    return COLEX_OK;
}

void colex_thompson_join(colex_thompson *nfa, colex_fragment *first, colex_fragment second)
{
    assert(first->begin < second.begin);
    nfa->nodes.items[first->exit].next = second.entry;
    first->exit = second.exit;
    first->optional &= second.optional;
}

/* A jump that already ends `first` serves both, so that no chain of jumps grows with a long list
 * of alternatives. */
colex_status colex_thompson_either(colex_thompson *nfa, colex_fragment *first,
                                   colex_fragment second)
{
    COLEX_TRY(reserve(nfa, 2));
    if (nfa->nodes.items[first->exit].kind != COLEX_NODE_JUMP) {
        const uint32_t jump = add(nfa, COLEX_NODE_JUMP, COLEX_NONE, 0);
        nfa->nodes.items[first->exit].next = jump;
        first->exit = jump;
    }
    nfa->nodes.items[second.exit].next = first->exit;
    first->entry = add(nfa, COLEX_NODE_FORK, first->entry, second.entry);
    first->optional |= second.optional;
    return COLEX_OK;
}

static uint32_t shifted(uint32_t node, uint32_t distance)
{
    return node == COLEX_NONE ? node : node + distance;
}

static void copy_nodes(colex_thompson *nfa, uint32_t begin, uint32_t size)
{
    const uint32_t distance = (uint32_t)nfa->nodes.count - begin;
    for (uint32_t at = begin; at < begin + size; at++) {
        colex_node node = nfa->nodes.items[at];
        node.next = shifted(node.next, distance);
        node.other += node.kind == COLEX_NODE_FORK ? distance : 0;
        for (size_t level = 0; level < COLEX_NODE_FAMILIES; level++)
            node.family[level] = shifted(node.family[level], distance);
        nfa->nodes.items[nfa->nodes.count++] = node;
    }
}

static void assign_families(colex_thompson *nfa, uint32_t begin, uint32_t size)
{
    for (uint32_t at = begin; at < nfa->nodes.count; at++) {
        uint32_t *const family = nfa->nodes.items[at].family;
        const size_t level = family[0] == COLEX_NONE ? 0 : 1; /* innermost, or else outermost */
        family[level] = begin + (at - begin) % size;
    }
}

/* Each copy ends in a fork: on to the next copy or, once there are enough, straight out. */
colex_status colex_thompson_repeat(colex_thompson *nfa, colex_fragment *fragment, uint32_t least,
                                   uint32_t most)
{
    if (!most) {
        const uint32_t begin = fragment->begin;
        COLEX_TRY(colex_thompson_node(nfa, COLEX_NODE_JUMP, fragment));
        fragment->begin = begin;
        return COLEX_OK;
    }
    const uint32_t needed = fragment->optional || !least ? 1 : least;
    const uint32_t copies = most == COLEX_NONE ? needed : most;
    const uint32_t size = (uint32_t)nfa->nodes.count - fragment->begin + 1;
    COLEX_TRY(reserve(nfa, (uint64_t)size * (copies - 1) + 3));
    const uint32_t out = fragment->begin + size * copies;
    const uint32_t fork = add(nfa, COLEX_NODE_FORK, 0, 0);
    nfa->nodes.items[fragment->exit].next = fork;
    for (uint32_t copy = 1; copy < copies; copy++)
        copy_nodes(nfa, fragment->begin, size);
    for (uint32_t copy = 1; copy <= copies; copy++) {
        colex_node *const link = &nfa->nodes.items[fork + size * (copy - 1)];
        const uint32_t again = most == COLEX_NONE ? fragment->entry + size * (copy - 1) : out;
        link->next = copy < copies ? fragment->entry + size * copy : again;
        link->other = copy < needed ? link->next : out;
    }
    if (copies > needed)
        assign_families(nfa, fragment->begin + size * (needed - 1), size);
    fragment->exit = add(nfa, COLEX_NODE_JUMP, COLEX_NONE, 0);
    if (!least && !fragment->optional)
        fragment->entry = add(nfa, COLEX_NODE_FORK, fragment->entry, out);
    fragment->optional |= !least;
    return COLEX_OK;
}

/* ---- What stands around a fragment. These add to reserved room. ---- */

static void put_after(colex_thompson *nfa, colex_fragment *fragment, uint32_t node)
{
    nfa->nodes.items[fragment->exit].next = node;
    fragment->exit = node;
}

/* Any number of the set's characters. The node that reads them is the one before this. */
static uint32_t add_loop(colex_thompson *nfa, uint32_t set, uint32_t next)
{
    const uint32_t read = add(nfa, COLEX_NODE_READ, (uint32_t)nfa->nodes.count + 1, set);
    return add(nfa, COLEX_NODE_FORK, next, read);
}

static colex_status surround(colex_thompson *nfa, colex_fragment *fragment, colex_charset *set)
{
    uint32_t number = 0;
    COLEX_TRY(intern_set(nfa, set, &number));
    fragment->entry = add_loop(nfa, number, fragment->entry);
    put_after(nfa, fragment, add_loop(nfa, number, COLEX_NONE));
    return COLEX_OK;
}

/* The body stays among the nodes, but no other leads to it. */
colex_status colex_thompson_look(colex_thompson *nfa, colex_fragment *fragment,
                                 colex_node_kind kind, bool behind)
{
    uint64_t everything = colex_pack(0, COLEX_LAST_CHAR);
    COLEX_TRY(reserve(nfa, MOST_AROUND));
    if (behind)
        put_after(nfa, fragment, add(nfa, COLEX_NODE_MARK, COLEX_NONE, 0));
    else
        fragment->entry = add(nfa, COLEX_NODE_MARK, fragment->entry, 0);
    COLEX_TRY(surround(nfa, fragment, &(colex_charset){&everything, 1, 1}));
    put_after(nfa, fragment, add(nfa, COLEX_NODE_MATCH, COLEX_NONE, 0));
    COLEX_TRY(COLEX_PUSH(nfa->context, nfa->look_arounds, fragment->entry));
    COLEX_TRY(colex_thompson_node(nfa, kind, fragment));
    nfa->nodes.items[fragment->entry].other = (uint32_t)nfa->look_arounds.count - 1;
    return COLEX_OK;
}

colex_status colex_thompson_finish(colex_thompson *nfa, colex_charset *surroundings)
{
    COLEX_TRY(reserve(nfa, MOST_AROUND));
    if (surroundings)
        COLEX_TRY(surround(nfa, &nfa->whole, surroundings));
    nfa->absorber = surroundings ? nfa->whole.exit - 1 : COLEX_NONE;
    put_after(nfa, &nfa->whole, add(nfa, COLEX_NODE_MATCH, COLEX_NONE, 0));
    nfa->start = nfa->whole.entry;
    return COLEX_OK;
}
