/* Subsets are sorted into classes by a discrimination tree, as in Kearns and Vazirani's learning of
 * DFAs: an inner node asks whether a subset accepts some suffix, and a leaf is a class. Subsets in
 * different classes are thus inequivalent. Those in one class are taken to be equivalent until two
 * of them go to different classes on a symbol, which gives a suffix that splits the class.
 *
 * Only a class's *members* are expanded. A subset that contains a member and lies within the union
 * of the members is *covered*: if they are all equivalent, so is it. When all members of each class
 * agree, and each of their successors is covered, the classes are the minimum DFA. */
#include "dfa/learn.h"

#include "automaton/growing_graph.h"
#include "automaton/trim.h"
#include "base/priority_queue.h"
#include "dfa/stepper.h"
#include "dfa/subset_table.h"

typedef uint32_t node_id;

/* The root's suffix is empty. */
enum { ROOT, REJECTING_CHILD, ACCEPTING_CHILD };

typedef struct class_member {
    /* Some of its states. A subset that lacks one cannot contain the member, and the states that
     * the last subset lacked are those that the next most likely does. */
    colex_chunk watched;
    uint32_t subset;
    uint32_t number; /* among all members */
} class_member;

typedef struct tree_node {
    node_id parent;
    uint32_t depth;
    /* 0 for a leaf; otherwise the child that rejects the suffix, before the one that accepts it. */
    node_id children;
    uint32_t model; /* of a leaf, the number of the member with which the others have to agree */
    /* The states that accept an inner node's suffix, or the union of a leaf's members. */
    uint32_t *row;
    COLEX_VECTOR(class_member) members;
} tree_node;

typedef enum subset_status { PASSED_OVER, QUEUED, MEMBER } subset_status;

typedef struct known_subset {
    node_id node; /* as far down as it has been sorted; the leaf, for a member */
    subset_status status;
} known_subset;

typedef struct learner {
    colex_context *context;
    const colex_automaton *nfa;
    colex_stepper stepper;
    COLEX_VECTOR(tree_node) nodes;
    colex_subset_table subsets;
    COLEX_VECTOR(known_subset) known; /* by subset */
    colex_priority_queue queue;       /* subsets that were not covered, below their sizes */
    colex_numbers members;            /* each one's subset */
    colex_numbers symbols;            /* that the NFA uses */
    /* By member and place in `symbols`, the leaf in which the successor was covered or queued. Once
     * that leaf is split the arc is *stale*. */
    colex_numbers arcs;
    uint32_t *spread; /* a row that is empty between uses */
    colex_chunk *room;
    colex_chunk *split_room;
} learner;

static void learner_release(learner *self)
{
    colex_stepper_release(&self->stepper);
    for (size_t i = 0; i < self->nodes.count; i++) {
        colex_free(self->nodes.items[i].row);
        colex_free(self->nodes.items[i].members.items);
    }
    colex_free(self->nodes.items);
    colex_subset_table_release(&self->subsets);
    colex_free(self->known.items);
    colex_free(self->queue.items);
    colex_free(self->members.items);
    colex_free(self->symbols.items);
    colex_free(self->arcs.items);
}

/* ---- The tree ---- */

static colex_status add_leaf(learner *self, node_id parent, uint32_t depth)
{
    COLEX_TRY(COLEX_RESERVE(self->context, self->nodes, 1U));
    uint32_t *const row = COLEX_NEW(self->context, uint32_t, self->stepper.words);
    self->nodes.items[self->nodes.count++] =
        (tree_node){.parent = parent, .depth = depth, .row = row};
    return row ? COLEX_OK : COLEX_NO_MEMORY;
}

static node_id sift(const learner *self, colex_subset subset, node_id from)
{
    const tree_node *const nodes = self->nodes.items;
    node_id at = from;
    while (nodes[at].children)
        at = nodes[at].children + colex_subset_meets(subset, nodes[at].row);
    self->context->steps += (size_t)(nodes[at].depth - nodes[from].depth) * subset.count;
    return at;
}

static node_id common_ancestor(const learner *self, node_id a, node_id b)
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

static colex_status join_class(learner *self, node_id leaf, class_member member,
                               colex_subset subset)
{
    tree_node *const class = &self->nodes.items[leaf];
    if (!class->members.count)
        class->model = member.number;
    colex_subset_spread(subset, class->row);
    self->known.items[member.subset] = (known_subset){leaf, MEMBER};
    return COLEX_PUSH(self->context, class->members, member);
}

/* The leaf's row must have become that of its suffix. */
static colex_status split_class(learner *self, node_id leaf)
{
    const node_id children = (node_id)self->nodes.count;
    for (int child = 0; child < 2; child++)
        COLEX_TRY(add_leaf(self, leaf, self->nodes.items[leaf].depth + 1));
    tree_node *const class = &self->nodes.items[leaf];
    class->children = children;
    for (size_t i = 0; i < class->members.count; i++) {
        const class_member member = class->members.items[i];
        const colex_subset subset =
            colex_subset_table_load(&self->subsets, member.subset, self->split_room);
        COLEX_TICK(self->context, subset.count);
        COLEX_TRY(join_class(self, sift(self, subset, leaf), member, subset));
    }
    colex_free(COLEX_MOVE(class->members).items);
    return COLEX_OK;
}

/* Splits a class by a symbol followed by the suffix of an inner node. */
static colex_status split_by_suffix(learner *self, node_id leaf, colex_symbol symbol, node_id rest)
{
    const colex_graph *const graph = &self->nfa->graph;
    const uint32_t *const targets = self->nodes.items[rest].row;
    uint32_t *const sources = self->nodes.items[leaf].row;
    memset(sources, 0, self->stepper.words * sizeof *sources);
    for (colex_state state = 0; state < graph->states; state++)
        COLEX_EACH_ARC (arc, graph, state)
            if (arc->symbol == symbol && colex_row_has(targets, arc->target))
                colex_row_add(sources, state);
    COLEX_TICK(self->context, colex_graph_size(graph));
    return split_class(self, leaf);
}

/* ---- Covering ---- */

/* The member that is found moves half way to the front. */
static bool contains_member(learner *self, tree_node *class, const uint32_t *row)
{
    class_member *const members = class->members.items;
    for (size_t i = 0; i < class->members.count; i++) {
        if (colex_low(members[i].watched) & ~row[colex_high(members[i].watched)])
            continue;
        const colex_chunk excess =
            colex_subset_table_excess(&self->subsets, members[i].subset, row);
        if (!excess) {
            const class_member found = members[i];
            members[i] = members[i / 2];
            members[i / 2] = found;
            return true;
        }
        members[i].watched = excess;
    }
    return false;
}

static bool is_covered(learner *self, node_id leaf, colex_subset subset)
{
    tree_node *const class = &self->nodes.items[leaf];
    if (!colex_subset_within(subset, class->row))
        return false;
    colex_subset_spread(subset, self->spread);
    const bool covered = contains_member(self, class, self->spread);
    colex_subset_erase(subset, self->spread);
    self->context->steps += subset.count + class->members.count;
    return covered;
}

/* Sorts a subset down from `*node` to its leaf, and queues it unless it is covered there. */
static colex_status offer(learner *self, colex_subset subset, node_id *node)
{
    *node = sift(self, subset, *node);
    if (is_covered(self, *node, subset))
        return COLEX_OK;
    uint32_t number = 0;
    COLEX_TRY(colex_subset_table_intern(self->context, &self->subsets, &subset, 1, &number));
    if (number == self->known.count)
        COLEX_TRY(COLEX_PUSH(self->context, self->known, (known_subset){ROOT, PASSED_OVER}));
    if (self->known.items[number].status == QUEUED)
        return COLEX_OK;
    assert(self->known.items[number].status != MEMBER); /* it would cover itself */
    self->known.items[number] = (known_subset){*node, QUEUED};
    COLEX_TRY(colex_check_states(self->context, self->known.count));
    return colex_queue_push(self->context, &self->queue,
                            colex_pack(colex_subset_size(subset), number));
}

/* ---- Members ---- */

static node_id *arcs_of(const learner *self, uint32_t member)
{
    return self->arcs.items + member * self->symbols.count;
}

static bool is_stale(const learner *self, node_id arc)
{
    return self->nodes.items[arc].children != 0;
}

static colex_status renew_arcs(learner *self, uint32_t member)
{
    const colex_stepper *const stepper = &self->stepper;
    const colex_subset subset =
        colex_subset_table_load(&self->subsets, self->members.items[member], self->room);
    COLEX_TRY(colex_step_subset(&self->stepper, subset));
    node_id *const arcs = arcs_of(self, member);
    for (uint32_t place = 0, next = 0; place < self->symbols.count; place++) {
        colex_subset successor = {self->room, 0};
        if (next < stepper->count && stepper->symbols[next] == self->symbols.items[place])
            successor = stepper->successors[next++];
        if (is_stale(self, arcs[place]))
            COLEX_TRY(offer(self, successor, &arcs[place]));
    }
    return COLEX_OK;
}

/* Splits the member's class until none of its arcs is known to differ from its model's. */
static colex_status compare_with_model(learner *self, uint32_t member)
{
    const node_id *const arcs = arcs_of(self, member);
    for (size_t place = 0; place < self->symbols.count;) {
        const node_id leaf = self->known.items[self->members.items[member]].node;
        const node_id theirs = arcs_of(self, self->nodes.items[leaf].model)[place];
        const node_id parting = common_ancestor(self, arcs[place], theirs);
        if (parting == arcs[place] || parting == theirs) {
            place++;
            continue;
        }
        COLEX_TRY(split_by_suffix(self, leaf, self->symbols.items[place], parting));
        place = 0;
    }
    return colex_tick(self->context, self->symbols.count);
}

/* The smallest subset of the queue becomes a member, unless it is covered by now. */
static colex_status admit_next(learner *self)
{
    const uint32_t number = colex_low(colex_queue_pop(&self->queue));
    const colex_subset subset = colex_subset_table_load(&self->subsets, number, self->room);
    const node_id leaf = sift(self, subset, self->known.items[number].node);
    self->known.items[number].status = PASSED_OVER;
    if (is_covered(self, leaf, subset))
        return colex_tick(self->context, 1);
    const class_member member = {.subset = number, .number = (uint32_t)self->members.count};
    COLEX_TRY(join_class(self, leaf, member, subset));
    COLEX_TRY(COLEX_PUSH(self->context, self->members, number));
    for (size_t place = 0; place < self->symbols.count; place++)
        COLEX_TRY(COLEX_PUSH(self->context, self->arcs, ROOT)); /* so it is stale */
    COLEX_TRY(renew_arcs(self, member.number));
    return compare_with_model(self, member.number);
}

/* Renews the stale arcs, and compares every member with its model. */
static colex_status sweep(learner *self)
{
    for (uint32_t member = 0; member < self->members.count; member++) {
        bool stale = false;
        for (size_t place = 0; place < self->symbols.count; place++)
            stale |= is_stale(self, arcs_of(self, member)[place]);
        if (stale)
            COLEX_TRY(renew_arcs(self, member));
    }
    for (uint32_t member = 0; member < self->members.count; member++)
        COLEX_TRY(compare_with_model(self, member));
    return COLEX_OK;
}

/* ---- The whole ---- */

static colex_status begin(learner *self)
{
    COLEX_FREED bool *const used = colex_used_symbols(self->context, self->nfa);
    if (!used)
        return COLEX_NO_MEMORY;
    for (colex_symbol symbol = 0; symbol < self->nfa->alphabet.count; symbol++)
        if (used[symbol])
            COLEX_TRY(COLEX_PUSH(self->context, self->symbols, symbol));
    COLEX_TRY(COLEX_RESERVE(self->context, self->arcs, 1U));
    COLEX_TRY(add_leaf(self, ROOT, 0));
    colex_row_add_marked(self->nodes.items[ROOT].row, self->nfa, COLEX_ACCEPTING);
    COLEX_TRY(split_class(self, ROOT));
    return offer(self, colex_stepper_start(&self->stepper), &(node_id){ROOT});
}

/* A sweep comes whenever the members have doubled, so that classes split while they are small. */
static colex_status settle(learner *self)
{
    for (size_t nodes = 0; self->queue.count || nodes != self->nodes.count;) {
        const size_t enough = 2 * self->members.count + 1;
        while (self->queue.count && self->members.count < enough)
            COLEX_TRY(admit_next(self));
        nodes = self->nodes.count;
        COLEX_TRY(sweep(self));
    }
    return COLEX_OK;
}

/* A state for each node, of which the start reaches only leaves. */
static colex_status read_dfa(learner *self, colex_automaton **dfa)
{
    COLEX_SCOPED(colex_growing_graph) graph = {0};
    for (node_id node = 0; node < self->nodes.count; node++) {
        const tree_node *const class = &self->nodes.items[node];
        uint8_t marks = node == self->known.items[0].node ? COLEX_START : 0;
        for (size_t place = 0; class->members.count && place < self->symbols.count; place++) {
            const node_id target = arcs_of(self, class->model)[place];
            assert(self->nodes.items[target].members.count > 0);
            COLEX_TRY(COLEX_PUSH(self->context, graph.arcs,
                                 (colex_arc){self->symbols.items[place], target}));
        }
        if (common_ancestor(self, node, ACCEPTING_CHILD) == ACCEPTING_CHILD)
            marks |= COLEX_ACCEPTING;
        COLEX_TRY(colex_growing_graph_end_state(self->context, &graph, marks));
    }
    COLEX_OWNED(colex_automaton) *whole = NULL;
    COLEX_TRY(colex_growing_graph_finish(self->context, &graph, self->nfa, &whole));
    COLEX_TRY(colex_automaton_trim(self->context, whole, true, dfa));
    assert(*dfa); /* the root has gone */
    return COLEX_OK;
}

colex_status colex_learn_dfa(colex_context *context, const colex_automaton *nfa,
                             const colex_preorder *preorder, colex_automaton **dfa)
{
    const uint32_t words = colex_row_words(nfa->graph.states);
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_SCOPED(learner) self = {.context = context, .nfa = nfa, .subsets.words = words};
    self.spread = COLEX_SCRATCH(&scratch, uint32_t, words);
    self.room = COLEX_SCRATCH(&scratch, colex_chunk, words);
    self.split_room = COLEX_SCRATCH(&scratch, colex_chunk, words);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(colex_stepper_init(context, nfa, preorder, &self.stepper));
    COLEX_TRY(begin(&self));
    COLEX_TRY(settle(&self));
    return read_dfa(&self, dfa);
}
