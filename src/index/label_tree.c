#include "index/label_tree.h"

#include "base/priority_queue.h"
#include "base/sort.h"

/* Subtree s is the label s if there is one, and otherwise has the children of pairs[s - count]. */
typedef struct huffman {
    colex_context *context;
    colex_arc_label *labels;
    uint32_t count;
    uint32_t (*pairs)[2];
    uint32_t pair_count;
    uint32_t *subtree_at; /* by node */
} huffman;

/* Leaves the queue empty, and gives the one subtree that remains, below its arcs. */
static colex_status merge_all(huffman *self, colex_priority_queue *queue, uint64_t *merged)
{
    for (*merged = colex_queue_pop(queue); queue->count; *merged = colex_queue_pop(queue)) {
        const uint64_t other = colex_queue_pop(queue);
        self->pairs[self->pair_count][0] = colex_low(*merged);
        self->pairs[self->pair_count][1] = colex_low(other);
        COLEX_TRY(colex_queue_push(
            self->context, queue,
            colex_pack(colex_high(*merged) + colex_high(other), self->count + self->pair_count)));
        self->pair_count++;
        COLEX_TICK(self->context, 1);
    }
    return COLEX_OK;
}

/* `by_symbol` is room for the labels. */
static colex_status merge_labels(huffman *self, uint64_t *by_symbol, uint64_t *root)
{
    COLEX_FREED colex_priority_queue symbols = {0};
    COLEX_FREED colex_priority_queue chains = {0};
    for (uint32_t label = 0; label < self->count; label++)
        by_symbol[label] = colex_pack(self->labels[label].symbol, label);
    COLEX_TRY(colex_sort_long(self->context, by_symbol, self->count));
    for (uint32_t at = 0; at < self->count; at++) {
        const uint32_t label = colex_low(by_symbol[at]);
        COLEX_TRY(
            colex_queue_push(self->context, &chains, colex_pack(self->labels[label].arcs, label)));
        if (at + 1 < self->count && colex_high(by_symbol[at + 1]) == colex_high(by_symbol[at]))
            continue;
        COLEX_TRY(merge_all(self, &chains, root));
        COLEX_TRY(colex_queue_push(self->context, &symbols, *root));
    }
    return merge_all(self, &symbols, root);
}

static void number_nodes(const huffman *self, uint32_t root, colex_label_tree *tree)
{
    self->subtree_at[0] = root;
    tree->items[tree->count++] = (colex_label_node){0};
    for (uint32_t node = 0; node < tree->count; node++) {
        const uint32_t subtree = self->subtree_at[node];
        tree->items[node].label = subtree < self->count ? subtree : COLEX_NONE;
        if (subtree < self->count) {
            self->labels[subtree].node = node;
            tree->items[node].arcs = self->labels[subtree].arcs;
            continue;
        }
        for (unsigned right = 0; right < 2; right++) {
            self->subtree_at[tree->count] = self->pairs[subtree - self->count][right];
            tree->items[tree->count++] = (colex_label_node){.parent = node};
        }
    }
    for (size_t node = tree->count; --node > 0;)
        tree->items[tree->items[node].parent].arcs += tree->items[node].arcs;
}

colex_status colex_label_tree_build(colex_context *context, colex_arc_label *labels, uint32_t count,
                                    colex_label_tree *tree)
{
    assert(count > 0 && !tree->count);
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    huffman self = {.context = context, .labels = labels, .count = count};
    self.pairs = colex_scratch_allocate(&scratch, count, sizeof *self.pairs);
    self.subtree_at = COLEX_SCRATCH(&scratch, uint32_t, 2 * (size_t)count);
    uint64_t *const by_symbol = COLEX_SCRATCH(&scratch, uint64_t, count);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(COLEX_RESERVE(context, *tree, 2 * (size_t)count));
    uint64_t root = 0;
    COLEX_TRY(merge_labels(&self, by_symbol, &root));
    number_nodes(&self, colex_low(root), tree);
    return COLEX_OK;
}
