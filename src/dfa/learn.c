/* Subsets are sorted into classes by a discrimination tree, as in Kearns and Vazirani's learning of
 * DFAs: an inner node asks whether a subset accepts some suffix, and a leaf is a class. Subsets in
 * different classes are thus inequivalent. Those in one class are taken to be equivalent until two
 * of them go to different classes on a symbol, which gives a suffix that splits the class.
 *
 * Only some subsets are *expanded*, which means that their successors are sorted too. A subset is
 * *covered* if it contains an expanded subset of its class and lies within the union of them all.
 * If those are all equivalent, then so is their union, and so is any subset between the two. So a
 * covered subset need not be expanded.
 *
 * Every successor of an expanded subset is either covered or queued, unless its class has been
 * split since it was sorted. Learning ends when all are covered, and the expanded subsets of each
 * class agree on the classes of their successors. The classes are then the minimum DFA. */
#include "dfa/learn.h"

#include "automaton/growing_graph.h"
#include "automaton/trim.h"
#include "base/priority_queue.h"
#include "dfa/subset_successors.h"
#include "dfa/subset_table.h"

typedef uint32_t node_id;      /* an index into `nodes` */
typedef uint32_t subset_id;    /* a subset's number in `subsets` */
typedef uint32_t expansion_id; /* the expanded subsets are numbered in the order of expansion */

/* The first three nodes. The root's suffix is empty, so it asks whether a subset accepts. */
enum { ROOT, REJECTING_CHILD, ACCEPTING_CHILD };

/* The root is no node's child, so its number can mean that there are none. */
enum { NO_CHILDREN = ROOT };

/* The start is the first subset to be queued. */
enum { START_SUBSET = 0 };

typedef struct expanded_subset {
    /* Some of its members, or 0. A subset that lacks one of these cannot contain it. They are those
     * that the last subset to be tested lacked, since the next one most likely lacks them too. */
    colex_chunk watched;
    subset_id subset;
    expansion_id expansion;
} expanded_subset;

typedef struct tree_node {
    node_id parent;
    uint32_t depth;
    /* NO_CHILDREN in a leaf. Otherwise the child for the subsets that reject the suffix; the child
     * for those that accept it is the next node. */
    node_id children;
    /* In a leaf that has expanded subsets, the one with which the others have to agree. */
    expansion_id representative;
    /* A bitset. In an inner node it has the states that accept the suffix, and is all that is kept
     * of the suffix. In a leaf it is the union of the expanded subsets. */
    uint32_t *states;
    COLEX_VECTOR(expanded_subset) expanded; /* empty in an inner node */
} tree_node;

/* A subset is UNQUEUED when it is new, and if it was covered when it left the queue. A split can
 * queue it again. */
typedef enum subset_status { UNQUEUED, QUEUED, EXPANDED } subset_status;

typedef struct known_subset {
    node_id node; /* as far down as it has been sorted; always a leaf if it is EXPANDED */
    subset_status status;
} known_subset;

typedef struct learner {
    colex_context *context;
    const colex_automaton *nfa;
    uint32_t words; /* the length of a bitset of the NFA's states */
    colex_subset_successors successors;
    COLEX_VECTOR(tree_node) nodes;
    colex_subset_table subsets;       /* all that have ever been queued */
    COLEX_VECTOR(known_subset) known; /* by subset_id */
    colex_priority_queue queue;       /* each as colex_pack(number of members, subset_id) */
    colex_numbers subset_of;          /* the subset_id of each expansion_id */
    colex_numbers symbols;            /* those that the NFA uses, ascending */
    /* For each expansion_id and each of `symbols`, the leaf in which the successor was found to be
     * covered or was queued. Once that leaf has been split, the target is *stale*: the successor
     * belongs somewhere below it, and may not be covered there. */
    colex_numbers targets;
    uint32_t *tested;          /* a bitset for the subset in is_covered(); empty otherwise */
    colex_chunk *buffer;       /* for the subset that is being expanded */
    colex_chunk *split_buffer; /* for the subsets of a class that is being split */
} learner;

static void learner_release(learner *self)
{
    colex_subset_successors_release(&self->successors);
    for (size_t i = 0; i < self->nodes.count; i++) {
        colex_free(self->nodes.items[i].states);
        colex_free(self->nodes.items[i].expanded.items);
    }
    colex_free(self->nodes.items);
    colex_subset_table_release(&self->subsets);
    colex_free(self->known.items);
    colex_free(self->queue.items);
    colex_free(self->subset_of.items);
    colex_free(self->symbols.items);
    colex_free(self->targets.items);
}

/* ---- The discrimination tree ---- */

static bool is_leaf(const learner *self, node_id node)
{
    return self->nodes.items[node].children == NO_CHILDREN;
}

static colex_status add_leaf(learner *self, node_id parent, uint32_t depth)
{
    COLEX_TRY(COLEX_RESERVE(self->context, self->nodes, 1U));
    uint32_t *const states = COLEX_NEW(self->context, uint32_t, self->words);
    if (!states)
        return COLEX_NO_MEMORY;
    self->nodes.items[self->nodes.count] =
        (tree_node){.parent = parent, .depth = depth, .children = NO_CHILDREN, .states = states};
    self->nodes.count++;
    return COLEX_OK;
}

/* The leaf of a subset that is known to belong at or below the node `from`. The work is counted,
 * and the next tick acts on it. */
static node_id sift(const learner *self, colex_subset subset, node_id from)
{
    const tree_node *const nodes = self->nodes.items;
    node_id node = from;
    while (nodes[node].children != NO_CHILDREN) {
        const bool accepts_suffix = colex_subset_intersects(subset, nodes[node].states);
        node = nodes[node].children + (accepts_suffix ? 1 : 0);
    }
    self->context->steps += (size_t)(nodes[node].depth - nodes[from].depth) * subset.count;
    return node;
}

static node_id lowest_common_ancestor(const learner *self, node_id a, node_id b)
{
    const tree_node *const nodes = self->nodes.items;
    while (a != b) {
        if (nodes[a].depth < nodes[b].depth)
            b = nodes[b].parent;
        else
            a = nodes[a].parent;
    }
    return a;
}

/* Adds an expanded subset, whose members are `subset`, to the class in which it belongs. */
static colex_status join_class(learner *self, node_id leaf, expanded_subset entry,
                               colex_subset subset)
{
    assert(is_leaf(self, leaf));
    tree_node *const class = &self->nodes.items[leaf];
    if (class->expanded.count == 0)
        class->representative = entry.expansion;
    colex_bitset_add_subset(class->states, subset);
    self->known.items[entry.subset] = (known_subset){leaf, EXPANDED};
    return COLEX_PUSH(self->context, class->expanded, entry);
}

/* Makes a leaf an inner node, and sorts its expanded subsets into two new leaves. The caller has
 * already replaced the leaf's `states` with those that accept the new suffix. */
static colex_status split_class(learner *self, node_id leaf)
{
    assert(is_leaf(self, leaf));
    const node_id children = (node_id)self->nodes.count;
    const uint32_t child_depth = self->nodes.items[leaf].depth + 1;
    COLEX_TRY(add_leaf(self, leaf, child_depth));
    COLEX_TRY(add_leaf(self, leaf, child_depth));
    tree_node *const parent = &self->nodes.items[leaf];
    parent->children = children;
    for (size_t i = 0; i < parent->expanded.count; i++) {
        const expanded_subset entry = parent->expanded.items[i];
        const colex_subset subset =
            colex_subset_table_load(&self->subsets, entry.subset, self->split_buffer);
        COLEX_TICK(self->context, subset.count);
        const node_id child = sift(self, subset, leaf);
        COLEX_TRY(join_class(self, child, entry, subset));
    }
    colex_free(parent->expanded.items);
    memset(&parent->expanded, 0, sizeof parent->expanded);
    return COLEX_OK;
}

/* Splits a class by a new suffix: a symbol, followed by the suffix of the inner node `rest`. */
static colex_status split_by_suffix(learner *self, node_id leaf, colex_symbol symbol, node_id rest)
{
    assert(!is_leaf(self, rest));
    const colex_graph *const graph = &self->nfa->graph;
    const uint32_t *const accept_rest = self->nodes.items[rest].states;
    uint32_t *const accept_suffix = self->nodes.items[leaf].states;
    memset(accept_suffix, 0, self->words * sizeof *accept_suffix);
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_EACH_ARC (arc, graph, state)
            if (arc->symbol == symbol && colex_bitset_has(accept_rest, arc->target))
                colex_bitset_add(accept_suffix, state);
    }
    COLEX_TICK(self->context, colex_graph_size(graph));
    return split_class(self, leaf);
}

/* ---- Covering ---- */

/* Whether a bitset contains some expanded subset of a class. One that is found moves half way to
 * the front of the class, so that those that often cover are tried early. */
static bool contains_expanded_subset(const learner *self, tree_node *class, const uint32_t *bitset)
{
    expanded_subset *const entries = class->expanded.items;
    for (size_t i = 0; i < class->expanded.count; i++) {
        const colex_chunk watched = entries[i].watched;
        const bool lacks_watched = colex_low(watched) & ~bitset[colex_high(watched)];
        if (lacks_watched)
            continue;
        const colex_chunk missing =
            colex_subset_table_first_missing(&self->subsets, entries[i].subset, bitset);
        if (missing == 0) {
            const expanded_subset found = entries[i];
            entries[i] = entries[i / 2];
            entries[i / 2] = found;
            return true;
        }
        entries[i].watched = missing;
    }
    return false;
}

/* Whether a subset is covered in its class. The work is counted as in sift(). */
static bool is_covered(learner *self, node_id leaf, colex_subset subset)
{
    COLEX_COSTLY_ASSERT(is_leaf(self, leaf));
    tree_node *const class = &self->nodes.items[leaf];
    if (!colex_subset_is_within(subset, class->states))
        return false;
    colex_bitset_add_subset(self->tested, subset);
    const bool covered = contains_expanded_subset(self, class, self->tested);
    colex_bitset_clear_subset(self->tested, subset);
    self->context->steps += subset.count + class->expanded.count;
    return covered;
}

/* Sorts a subset down from `*node`, which becomes its leaf, and queues it unless it is covered. */
static colex_status cover_or_queue(learner *self, colex_subset subset, node_id *node)
{
    *node = sift(self, subset, *node);
    const bool covered = is_covered(self, *node, subset);
    if (covered)
        return COLEX_OK;
    subset_id id = 0;
    COLEX_TRY(colex_subset_table_intern(self->context, &self->subsets, &subset, 1, &id));
    const bool is_new = id == self->known.count;
    if (is_new)
        COLEX_TRY(COLEX_PUSH(self->context, self->known, (known_subset){ROOT, UNQUEUED}));
    known_subset *const known = &self->known.items[id];
    if (known->status == QUEUED)
        return COLEX_OK;
    assert(known->status != EXPANDED); /* an expanded subset covers itself */
    *known = (known_subset){*node, QUEUED};
    COLEX_TRY(colex_check_states(self->context, self->known.count));
    return colex_queue_push(self->context, &self->queue, colex_pack(colex_subset_size(subset), id));
}

/* ---- Expanding subsets, and making them agree ---- */

/* The targets of an expanded subset, one for each of `self->symbols`. */
static node_id *targets_of(const learner *self, expansion_id expansion)
{
    return self->targets.items + expansion * self->symbols.count;
}

static node_id class_of(const learner *self, expansion_id expansion)
{
    const subset_id id = self->subset_of.items[expansion];
    return self->known.items[id].node;
}

static bool has_stale_target(const learner *self, expansion_id expansion)
{
    const node_id *const targets = targets_of(self, expansion);
    for (size_t i = 0; i < self->symbols.count; i++)
        if (!is_leaf(self, targets[i]))
            return true;
    return false;
}

/* Computes the successors of an expanded subset, and sorts those whose targets are stale. */
static colex_status renew_targets(learner *self, expansion_id expansion)
{
    const subset_id id = self->subset_of.items[expansion];
    const colex_subset subset = colex_subset_table_load(&self->subsets, id, self->buffer);
    COLEX_TRY(colex_subset_successors_find(&self->successors, subset));

    /* The successors leave out the empty subset, but here it is sorted like any other. */
    const colex_subset_successors *const successors = &self->successors;
    const colex_subset empty = {self->buffer, 0};
    node_id *const targets = targets_of(self, expansion);
    uint32_t next = 0;
    for (uint32_t i = 0; i < self->symbols.count; i++) {
        colex_subset successor = empty;
        if (next < successors->count && successors->symbols[next] == self->symbols.items[i]) {
            successor = successors->subsets[next];
            next++;
        }
        if (!is_leaf(self, targets[i]))
            COLEX_TRY(cover_or_queue(self, successor, &targets[i]));
    }
    assert(next == successors->count);
    return COLEX_OK;
}

/* Splits the class of an expanded subset until the subset is not known to differ from the
 * representative of its class. Two targets are known to differ if neither is at or above the other.
 * The suffix of their lowest common ancestor then tells the two successors apart. */
static colex_status agree_with_representative(learner *self, expansion_id expansion)
{
    const node_id *const targets = targets_of(self, expansion);
    size_t i = 0;
    while (i < self->symbols.count) {
        const node_id leaf = class_of(self, expansion);
        const expansion_id representative = self->nodes.items[leaf].representative;
        const node_id own_target = targets[i];
        const node_id other_target = targets_of(self, representative)[i];
        const node_id ancestor = lowest_common_ancestor(self, own_target, other_target);
        if (ancestor == own_target || ancestor == other_target) {
            i++;
            continue;
        }
        COLEX_TRY(split_by_suffix(self, leaf, self->symbols.items[i], ancestor));
        /* Each split separates two expanded subsets, and so the splitting ends. */
        assert(class_of(self, expansion) != class_of(self, representative));
        i = 0; /* the new class has another representative */
    }
    return colex_tick(self->context, self->symbols.count);
}

/* Expands the smallest subset of the queue, unless it has been covered since it was queued. */
static colex_status expand_next(learner *self)
{
    const uint64_t smallest = colex_queue_pop(&self->queue);
    const subset_id id = colex_low(smallest);
    assert(self->known.items[id].status == QUEUED);
    const colex_subset subset = colex_subset_table_load(&self->subsets, id, self->buffer);
    const node_id leaf = sift(self, subset, self->known.items[id].node);
    const bool covered = is_covered(self, leaf, subset);
    if (covered) {
        self->known.items[id].status = UNQUEUED;
        return colex_tick(self->context, 1);
    }

    const expansion_id expansion = (expansion_id)self->subset_of.count;
    const expanded_subset entry = {.subset = id, .expansion = expansion};
    COLEX_TRY(join_class(self, leaf, entry, subset));
    COLEX_TRY(COLEX_PUSH(self->context, self->subset_of, id));
    /* The root is never a leaf, so these targets are stale, and are sorted from the top. */
    for (size_t i = 0; i < self->symbols.count; i++)
        COLEX_TRY(COLEX_PUSH(self->context, self->targets, ROOT));
    COLEX_TRY(renew_targets(self, expansion));
    return agree_with_representative(self, expansion);
}

/* Renews all stale targets, and then compares every expanded subset with its representative. */
static colex_status recheck_all(learner *self)
{
    for (expansion_id expansion = 0; expansion < self->subset_of.count; expansion++)
        if (has_stale_target(self, expansion))
            COLEX_TRY(renew_targets(self, expansion));
    for (expansion_id expansion = 0; expansion < self->subset_of.count; expansion++)
        COLEX_TRY(agree_with_representative(self, expansion));
    return COLEX_OK;
}

/* ---- From the start subset to the DFA ---- */

/* Makes the root and its two leaves, and queues the start. */
static colex_status begin_learning(learner *self)
{
    COLEX_FREED bool *const used = colex_used_symbols(self->context, self->nfa);
    if (!used)
        return COLEX_NO_MEMORY;
    for (colex_symbol symbol = 0; symbol < self->nfa->alphabet.count; symbol++)
        if (used[symbol])
            COLEX_TRY(COLEX_PUSH(self->context, self->symbols, symbol));
    COLEX_TRY(COLEX_RESERVE(self->context, self->targets, 1U)); /* so that the array is not NULL */

    COLEX_TRY(add_leaf(self, ROOT, 0));
    colex_bitset_add_marked(self->nodes.items[ROOT].states, self->nfa, COLEX_ACCEPTING);
    COLEX_TRY(split_class(self, ROOT));
    assert(self->nodes.items[ROOT].children == REJECTING_CHILD);

    const colex_subset start = colex_start_subset(&self->successors);
    node_id node = ROOT;
    return cover_or_queue(self, start, &node);
}

/* Everything is rechecked whenever the number of expanded subsets has doubled, so that classes are
 * split while they are small. A recheck that splits no class and queues nothing is the last. */
static colex_status learn_classes(learner *self)
{
    bool recheck_split_a_class = false;
    while (self->queue.count > 0 || recheck_split_a_class) {
        const size_t recheck_at = 2 * self->subset_of.count + 1;
        while (self->queue.count > 0 && self->subset_of.count < recheck_at)
            COLEX_TRY(expand_next(self));
        const size_t nodes_before = self->nodes.count;
        COLEX_TRY(recheck_all(self));
        recheck_split_a_class = self->nodes.count != nodes_before;
    }
    return COLEX_OK;
}

/* Whether no target is stale, and every expanded subset has the targets of its representative. */
static bool is_consistent(const learner *self)
{
    const size_t bytes = self->symbols.count * sizeof(node_id);
    for (expansion_id expansion = 0; expansion < self->subset_of.count; expansion++) {
        const tree_node *const class = &self->nodes.items[class_of(self, expansion)];
        const node_id *const wanted = targets_of(self, class->representative);
        if (has_stale_target(self, expansion))
            return false;
        if (memcmp(targets_of(self, expansion), wanted, bytes) != 0)
            return false;
    }
    return true;
}

/* Pushes the arcs of a class, which are those of its representative. */
static colex_status push_arcs(const learner *self, const tree_node *class,
                              colex_growing_graph *graph)
{
    const node_id *const targets = targets_of(self, class->representative);
    for (size_t i = 0; i < self->symbols.count; i++) {
        /* The successor is covered, and so its class has an expanded subset too. */
        assert(self->nodes.items[targets[i]].expanded.count > 0);
        const colex_arc arc = {self->symbols.items[i], targets[i]};
        COLEX_TRY(COLEX_PUSH(self->context, graph->arcs, arc));
    }
    return COLEX_OK;
}

/* Every node of the tree becomes a state, so that the targets need no new numbers. Trimming then
 * drops the inner nodes and the empty leaves, which nothing reaches, and the dead class. */
static colex_status build_dfa(const learner *self, colex_automaton **dfa)
{
    assert(self->queue.count == 0);
    assert(self->known.items[START_SUBSET].status == EXPANDED);
    COLEX_COSTLY_ASSERT(is_consistent(self));
    const node_id start = self->known.items[START_SUBSET].node;
    COLEX_SCOPED(colex_growing_graph) graph = {0};
    for (node_id node = 0; node < self->nodes.count; node++) {
        if (self->nodes.items[node].expanded.count > 0)
            COLEX_TRY(push_arcs(self, &self->nodes.items[node], &graph));
        uint8_t marks = node == start ? COLEX_START : 0;
        if (lowest_common_ancestor(self, node, ACCEPTING_CHILD) == ACCEPTING_CHILD)
            marks |= COLEX_ACCEPTING;
        COLEX_TRY(colex_growing_graph_end_state(self->context, &graph, marks));
    }
    COLEX_OWNED(colex_automaton) *untrimmed = NULL;
    COLEX_TRY(colex_growing_graph_finish(self->context, &graph, self->nfa, &untrimmed));
    COLEX_TRY(colex_automaton_trim(self->context, untrimmed, true, dfa));
    assert(*dfa); /* trimming has dropped the root at least, and so has made a copy */
    return COLEX_OK;
}

colex_status colex_learn_dfa(colex_context *context, const colex_automaton *nfa,
                             const colex_preorder *preorder, colex_automaton **dfa)
{
    COLEX_COSTLY_ASSERT(!colex_graph_has_empty_move(&nfa->graph));
    const uint32_t words = colex_bitset_words(nfa->graph.states);
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_SCOPED(learner) self = {.context = context, .nfa = nfa, .words = words};
    self.subsets.words = words;
    self.tested = COLEX_SCRATCH(&scratch, uint32_t, words);
    self.buffer = COLEX_SCRATCH(&scratch, colex_chunk, words);
    self.split_buffer = COLEX_SCRATCH(&scratch, colex_chunk, words);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(colex_subset_successors_init(context, nfa, preorder, &self.successors));
    COLEX_TRY(begin_learning(&self));
    COLEX_TRY(learn_classes(&self));
    return build_dfa(&self, dfa);
}
