/* Keeps strings in co-lex order without ever comparing two of them. Strings are ordered by their
 * last letters, and those with the same last letter are in the order of their parents. So the first
 * nodes can be laid out by a counting sort, and a later one belongs next to the child, on the same
 * letter, of the node nearest to its parent that has such a child. */
#include "narrow/linked_trace.h"

/* Declares `symbol`, and makes it each that some state of the group has an arc on. */
/* clang-format off */
#define EACH_SYMBOL(symbol, groups, group)                                                   \
    for (colex_symbol (symbol) = colex_group_next_symbol(groups, group, 0);                  \
         (symbol) != COLEX_NONE; (symbol) = colex_group_next_symbol(groups, group, (symbol) + 1))
/* clang-format on */

/* ---- The first nodes ----
 *
 * They are the empty string and the children of all initial strings, sorted into a bucket for each
 * letter. The other initial strings are among those children, and are recognised as they come. */

typedef struct letter_bucket {
    colex_node_id next_node; /* the first that is still free */
    /* The index of the next initial string that ends in this letter. If none is left, it is an
     * index that no child in this bucket matches: 0 where there never was one, and otherwise the
     * index after the last. */
    uint32_t next_initial;
} letter_bucket;

typedef struct trace_builder {
    colex_linked_trace *trace;
    const colex_initial_strings *initial;
    letter_bucket *buckets; /* by letter */
    colex_node_id *node_of; /* by initial string */
    uint32_t *first_child;  /* by initial string; then the number of all children */
} trace_builder;

static void number_letters(colex_letter *first_letter, const colex_alphabet *alphabet,
                           const uint32_t *pieces)
{
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        const bool is_uncut_range = pieces[symbol] < colex_symbol_size(alphabet, symbol);
        const uint32_t letters = is_uncut_range ? 2 : pieces[symbol];
        first_letter[symbol + 1] = first_letter[symbol] + letters;
    }
}

/* The letter in which an initial string ends: the first or the last of its last symbol. */
static colex_letter final_letter(const trace_builder *self, uint32_t string)
{
    const colex_letter *const first_letter = self->trace->first_letter;
    const colex_extreme spelling = self->initial->items[string].spelling;
    if (spelling.last)
        return first_letter[spelling.symbol + 1] - 1;
    return first_letter[spelling.symbol];
}

/* For a loop that follows the arcs of each initial string's group, and is at `string`. */
COLEX_PREFETCHER prefetch_initial_arcs(const colex_initial_strings *initial, uint32_t string)
{
    if (initial->count - string <= 2 * COLEX_LOOK_AHEAD)
        return;
    const colex_group far = initial->items[string + 2 * COLEX_LOOK_AHEAD].group;
    const colex_group near = initial->items[string + COLEX_LOOK_AHEAD].group;
    if (colex_group_is_single(far) && colex_group_is_single(near)) {
        __builtin_prefetch(&initial->groups.graph->first[far]);
        __builtin_prefetch(colex_arcs_begin(initial->groups.graph, near));
    }
}

/* Sets each bucket's `next_initial`. All buckets of a symbol have the same size, which is counted
 * for the moment in the `next_node` of the first. */
static colex_status count_children(const trace_builder *self)
{
    const colex_linked_trace *const trace = self->trace;
    for (uint32_t string = 0; string < self->initial->count; string++) {
        prefetch_initial_arcs(self->initial, string);
        EACH_SYMBOL (symbol, trace->groups, self->initial->items[string].group) {
            COLEX_TICK(trace->context, 1);
            self->buckets[trace->first_letter[symbol]].next_node++;
        }
        if (string == 0)
            continue;
        letter_bucket *const bucket = &self->buckets[final_letter(self, string)];
        if (bucket->next_initial == 0)
            bucket->next_initial = string;
    }
    return COLEX_OK;
}

/* Turns the counts into each bucket's first node, and makes room for all nodes. */
static colex_status lay_out_buckets(const trace_builder *self, colex_symbol symbols)
{
    colex_linked_trace *const trace = self->trace;
    size_t nodes = 1; /* the empty string */
    for (colex_symbol symbol = 0; symbol < symbols; symbol++) {
        const colex_letter begin = trace->first_letter[symbol];
        const colex_letter end = trace->first_letter[symbol + 1];
        const uint32_t bucket_size = self->buckets[begin].next_node;
        for (colex_letter letter = begin; letter < end; letter++) {
            self->buckets[letter].next_node = (colex_node_id)nodes;
            nodes += bucket_size;
        }
    }
    COLEX_TRY(colex_check_arcs(trace->context, nodes));
    COLEX_TRY(COLEX_RESERVE(trace->context, trace->nodes, nodes));
    trace->nodes.count = nodes;
    trace->first_nodes = (uint32_t)nodes;
    return COLEX_RESERVE(trace->context, trace->children, nodes);
}

/* Whether one initial string, `candidate`, is another with the letter appended. */
static bool is_child(const trace_builder *self, uint32_t candidate, uint32_t parent,
                     colex_letter letter)
{
    if (candidate == 0 || candidate == self->initial->count)
        return false;
    return self->initial->items[candidate].spelling.rest == parent &&
           final_letter(self, candidate) == letter;
}

/* Gives the next node of the letter's bucket to a child of the initial string `parent`. */
static void add_to_bucket(const trace_builder *self, uint32_t parent, colex_letter letter,
                          colex_group group)
{
    colex_linked_trace *const trace = self->trace;
    letter_bucket *const bucket = &self->buckets[letter];
    const colex_node_id child = bucket->next_node;
    bucket->next_node++;
    trace->nodes.items[child] =
        (colex_trace_node){.previous = child - 1, .next = child + 1, .group = group};
    trace->children.items[trace->children.count] = (colex_arc){letter, child};
    trace->children.count++;
    if (is_child(self, bucket->next_initial, parent, letter)) {
        self->node_of[bucket->next_initial] = child;
        bucket->next_initial++;
    }
}

static colex_status fill_buckets(const trace_builder *self)
{
    colex_linked_trace *const trace = self->trace;
    const colex_initial_string *const strings = self->initial->items;
    trace->nodes.items[COLEX_EMPTY_STRING_NODE] =
        (colex_trace_node){.previous = COLEX_NONE, .next = 1, .group = strings[0].group};
    for (uint32_t parent = 0; parent < self->initial->count; parent++) {
        prefetch_initial_arcs(self->initial, parent);
        EACH_SYMBOL (symbol, trace->groups, strings[parent].group) {
            colex_group image = COLEX_NONE;
            COLEX_TRY(colex_group_step(trace->groups, strings[parent].group, symbol, &image));
            const colex_letter end = trace->first_letter[symbol + 1];
            for (colex_letter letter = trace->first_letter[symbol]; letter < end; letter++) {
                COLEX_TICK(trace->context, 1);
                add_to_bucket(self, parent, letter, image);
            }
        }
        self->first_child[parent + 1] = (uint32_t)trace->children.count;
    }
    assert(trace->children.count + 1 == trace->nodes.count);
    trace->nodes.items[trace->nodes.count - 1].next = COLEX_NONE;
    return COLEX_OK;
}

/* This has to wait until the buckets are full, since a string's own node may be made after its
 * children are. */
static void attach_children(const trace_builder *self)
{
    for (uint32_t string = 0; string < self->initial->count; string++) {
        /* Every initial string was recognised, and in its order. */
        assert(string == 0 || self->node_of[string] > self->node_of[string - 1]);
        colex_trace_node *const node = &self->trace->nodes.items[self->node_of[string]];
        node->first_child = self->first_child[string];
        node->child_count = self->first_child[string + 1] - self->first_child[string];
        node->extended = true;
    }
}

colex_status colex_linked_trace_init(colex_linked_trace *trace, colex_initial_strings *initial,
                                     const colex_alphabet *alphabet, const uint32_t *pieces)
{
    assert(trace->nodes.count == 0 && initial->count > 0);
    trace->context = initial->groups.context;
    trace->groups = &initial->groups;
    trace->first_letter = COLEX_NEW(trace->context, colex_letter, (size_t)alphabet->count + 1);
    if (!trace->first_letter)
        return COLEX_NO_MEMORY;
    number_letters(trace->first_letter, alphabet, pieces);
    const colex_letter letters = trace->first_letter[alphabet->count];

    COLEX_SCOPED(colex_scratch) scratch = {.context = trace->context};
    trace_builder self = {.trace = trace, .initial = initial};
    self.buckets = COLEX_SCRATCH(&scratch, letter_bucket, letters);
    self.node_of = COLEX_SCRATCH(&scratch, colex_node_id, initial->count);
    self.first_child = COLEX_SCRATCH(&scratch, uint32_t, (size_t)initial->count + 1);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(count_children(&self));
    COLEX_TRY(lay_out_buckets(&self, alphabet->count));
    COLEX_TRY(fill_buckets(&self));
    attach_children(&self);
    return COLEX_OK;
}

void colex_linked_trace_release(colex_linked_trace *trace)
{
    colex_free(trace->first_letter);
    colex_free(trace->nodes.items);
    colex_free(trace->children.items);
}

/* ---- Extending one string ---- */

/* A node's child on the letter, or COLEX_NONE. Its arcs are searched as a graph of one state. */
static colex_node_id child_on(const colex_linked_trace *trace, const colex_trace_node *node,
                              colex_letter letter)
{
    uint32_t first[] = {node->first_child, node->first_child + node->child_count};
    const colex_graph graph = {.states = 1, .first = first, .arcs = trace->children.items};
    return colex_graph_step(&graph, 0, letter);
}

/* The node after which the parent's child on the letter belongs. The list is searched from the
 * parent in both directions at once, for the nearest node with a child on that letter. The parent
 * cuts a stretch of nodes without such a child in two, and the search costs only the shorter part.
 */
static colex_node_id find_predecessor(colex_linked_trace *trace, colex_node_id parent,
                                      colex_letter letter)
{
    const colex_trace_node *const nodes = trace->nodes.items;
    colex_node_id left = nodes[parent].previous;
    colex_node_id right = nodes[parent].next;
    for (;;) {
        /* Each of the parent's states is requested by some initial string, which is extended. */
        assert(left != COLEX_NONE || right != COLEX_NONE);
        trace->work += 2; /* a node on each side */
        if (left != COLEX_NONE) {
            const colex_node_id smaller = child_on(trace, &nodes[left], letter);
            if (smaller != COLEX_NONE)
                return smaller;
            left = nodes[left].previous;
        }
        if (right != COLEX_NONE) {
            const colex_node_id greater = child_on(trace, &nodes[right], letter);
            if (greater != COLEX_NONE)
                return nodes[greater].previous;
            right = nodes[right].next;
        }
    }
}

/* Links the parent's child on the letter into the list. It becomes the last of `nodes`. */
static colex_status insert_child(colex_linked_trace *trace, colex_node_id parent,
                                 colex_letter letter, colex_group group)
{
    const colex_node_id child = (colex_node_id)trace->nodes.count;
    const colex_node_id previous = find_predecessor(trace, parent, letter);
    COLEX_COSTLY_ASSERT(previous != COLEX_NONE); /* no child precedes the empty string */
    const colex_node_id next = trace->nodes.items[previous].next;
    COLEX_TRY(colex_check_arcs(trace->context, child));
    COLEX_TRY(COLEX_PUSH(trace->context, trace->children, (colex_arc){letter, child}));
    COLEX_TRY(COLEX_PUSH(trace->context, trace->nodes,
                         (colex_trace_node){.previous = previous, .next = next, .group = group}));
    colex_trace_node *const nodes = trace->nodes.items;
    nodes[parent].child_count++;
    nodes[previous].next = child;
    if (next != COLEX_NONE)
        nodes[next].previous = child;
    return COLEX_OK;
}

colex_status colex_linked_trace_extend(colex_linked_trace *trace, colex_node_id parent,
                                       colex_node_listener *listener, void *data)
{
    assert(!trace->nodes.items[parent].extended);
    trace->nodes.items[parent].extended = true;
    trace->nodes.items[parent].first_child = (uint32_t)trace->children.count;
    const colex_group group = trace->nodes.items[parent].group;
    EACH_SYMBOL (symbol, trace->groups, group) {
        colex_group image = COLEX_NONE;
        COLEX_TRY(colex_group_step(trace->groups, group, symbol, &image));
        const colex_letter end = trace->first_letter[symbol + 1];
        for (colex_letter letter = trace->first_letter[symbol]; letter < end; letter++) {
            const uint64_t work_before = trace->work;
            COLEX_TRY(insert_child(trace, parent, letter, image));
            const colex_node_id child = (colex_node_id)trace->nodes.count - 1;
            COLEX_TRY(listener(data, child));
            COLEX_TICK(trace->context, (size_t)(trace->work - work_before));
        }
    }
    return COLEX_OK;
}

/* ---- Flattening ----
 *
 * Walking a list waits for memory at every node. But evenly spaced sorted nodes cut this one into
 * sublists, which are walked by turns, so that the reads of all of them are under way at once. */

enum { SUBLISTS = 16 };

typedef struct sublist_traces {
    colex_trace of[SUBLISTS];
} sublist_traces;

static void sublist_traces_release(sublist_traces *traces)
{
    for (size_t i = 0; i < SUBLISTS; i++)
        colex_free(traces->of[i].items);
}

static colex_status walk_sublists(const colex_linked_trace *trace, sublist_traces *traces)
{
    const colex_trace_node *const nodes = trace->nodes.items;
    colex_node_id heads[SUBLISTS + 1]; /* each sublist ends where the next begins */
    colex_node_id cursors[SUBLISTS];
    for (size_t i = 0; i < SUBLISTS; i++) {
        heads[i] = (colex_node_id)((uint64_t)trace->first_nodes * i / SUBLISTS);
        cursors[i] = heads[i];
    }
    heads[SUBLISTS] = COLEX_NONE;

    size_t unvisited = trace->nodes.count;
    while (unvisited > 0)
        for (size_t i = 0; i < SUBLISTS; i++) {
            if (cursors[i] == heads[i + 1])
                continue;
            const colex_trace_node *const node = &nodes[cursors[i]];
            COLEX_TRY(colex_group_append(trace->groups, node->group, &traces->of[i]));
            cursors[i] = node->next;
            if (node->next != COLEX_NONE)
                __builtin_prefetch(&nodes[node->next].next);
            unvisited--;
        }
    return COLEX_OK;
}

colex_status colex_linked_trace_flatten(const colex_linked_trace *trace, colex_trace *flat)
{
    COLEX_SCOPED(sublist_traces) traces = {0};
    COLEX_TRY(walk_sublists(trace, &traces));
    for (size_t i = 0; i < SUBLISTS; i++) {
        const colex_trace *const sublist = &traces.of[i];
        if (sublist->count == 0)
            continue;
        COLEX_TRY(COLEX_RESERVE(trace->context, *flat, sublist->count));
        memcpy(flat->items + flat->count, sublist->items, sublist->count * sizeof *flat->items);
        flat->count += sublist->count;
    }
    return COLEX_OK;
}
