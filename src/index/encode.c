#include "index/encode.h"

#include "base/dictionary.h"
#include "base/sort.h"
#include "index/label_tree.h"

colex_status colex_assign_positions(colex_context *context, const colex_intervals *intervals,
                                    colex_chain_layout layout)
{
    colex_position *const positions = layout.positions;
    colex_position *const next = layout.chain_ends; /* once every state has its position */
    COLEX_FREED uint64_t *const keys = COLEX_NEW(context, uint64_t, intervals->states);
    if (!keys)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < intervals->states; state++) {
        const colex_interval span = intervals->of[state];
        keys[state] = colex_pack(2 * span.inf + (span.inf < span.sup), state);
        next[intervals->chain[state] + 1]++;
    }
    COLEX_TRY(colex_sort_long(context, keys, intervals->states));
    for (uint32_t chain = 0; chain < intervals->width; chain++)
        next[chain + 1] += next[chain];
    for (colex_state at = 0; at < intervals->states; at++) {
        COLEX_TICK(context, 1);
        if (intervals->states - at > COLEX_LOOK_AHEAD) {
            __builtin_prefetch(&intervals->chain[colex_low(keys[at + COLEX_LOOK_AHEAD])]);
            __builtin_prefetch(&positions[colex_low(keys[at + COLEX_LOOK_AHEAD])]);
        }
        positions[colex_low(keys[at])] = next[intervals->chain[colex_low(keys[at])]]++;
    }
    return COLEX_OK;
}

typedef struct listed_arc {
    uint32_t label;
    colex_position target;
} listed_arc;

typedef struct arc_encoder {
    colex_context *context;
    const colex_automaton *dfa;
    const colex_intervals *intervals;
    colex_section *sections;
    const colex_position *positions; /* by state */
    colex_numbers chain_ends;        /* the layout's */
    uint32_t *first_arcs;            /* by position; then the count of arcs */
    listed_arc *arcs;                /* in the index's order */
    uint32_t count;
    colex_dictionary label_numbers;
    COLEX_VECTOR(colex_arc_label) labels;
    colex_label_tree tree;
} arc_encoder;

static void arc_encoder_release(arc_encoder *self)
{
    colex_free(self->first_arcs);
    colex_free(self->arcs);
    colex_dictionary_release(&self->label_numbers);
    colex_free(self->labels.items);
    colex_free(self->tree.items);
}

/* ---- The arcs in order ---- */

static colex_status list_arc(arc_encoder *self, colex_arc arc, listed_arc *listed)
{
    const colex_position target = self->positions[arc.target];
    const uint32_t key[] = {arc.symbol, self->intervals->chain[arc.target]};
    uint32_t number = 0;
    COLEX_TRY(colex_dictionary_intern(self->context, &self->label_numbers,
                                      colex_numbers_key(key, COLEX_COUNT(key)), &number));
    if (number == self->labels.count)
        COLEX_TRY(COLEX_PUSH(
            self->context, self->labels,
            (colex_arc_label){.symbol = key[0], .chain = key[1], .least_target = target}));
    colex_arc_label *const label = &self->labels.items[number];
    label->arcs++;
    label->least_target = COLEX_MIN(label->least_target, target);
    label->greatest_target = COLEX_MAX(label->greatest_target, target);
    *listed = (listed_arc){number, target};
    return COLEX_OK;
}

/* An accepting arc leads to the start, for want of a target. */
static colex_status list_state(arc_encoder *self, colex_state state, uint32_t lead)
{
    const colex_automaton *const dfa = self->dfa;
    const colex_arc *const arcs = colex_arcs_begin(&dfa->graph, state);
    const uint32_t degree = colex_degree(&dfa->graph, state);
    listed_arc *const listed = &self->arcs[self->first_arcs[self->positions[state]]];
    for (uint32_t i = 0; i < degree; i++)
        COLEX_TRY(list_arc(self, arcs[(lead + i) % degree], &listed[i]));
    if (colex_accepts(dfa, state))
        COLEX_TRY(list_arc(self, (colex_arc){dfa->alphabet.count, dfa->start}, &listed[degree]));
    return COLEX_OK;
}

static colex_status encode_first_arcs(arc_encoder *self)
{
    const colex_graph *const graph = &self->dfa->graph;
    colex_section *const bits = &self->sections[COLEX_FIRST_ARCS];
    uint32_t *const first = COLEX_NEW(self->context, uint32_t, (size_t)graph->states + 1);
    self->first_arcs = first;
    if (!first)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_TICK(self->context, 1);
        if (graph->states - state > COLEX_LOOK_AHEAD)
            __builtin_prefetch(&first[self->positions[state + COLEX_LOOK_AHEAD] + 1]);
        const uint32_t arcs = colex_degree(graph, state) + colex_accepts(self->dfa, state);
        assert(arcs > 0);
        first[self->positions[state] + 1] = arcs;
        self->count += arcs;
    }
    COLEX_TRY(colex_section_bits(self->context, bits, (uint64_t)self->count + 1));
    colex_section_set_bit(bits, 0);
    for (colex_position at = 1; at <= graph->states; at++) {
        first[at] += first[at - 1];
        colex_section_set_bit(bits, first[at]);
    }
    return COLEX_OK;
}

/* It goes by state and not by position, since a state's targets mostly have numbers near its own.
 */
static colex_status list_arcs(arc_encoder *self, const uint32_t *leads)
{
    const colex_state states = self->dfa->graph.states;
    self->arcs = COLEX_NEW(self->context, listed_arc, self->count);
    if (!self->arcs)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < states; state++) {
        COLEX_PROGRESS_TICK(self->context, 1, "encoding: state %u of %u", state, states);
        if (states - state > 2 * COLEX_LOOK_AHEAD) {
            __builtin_prefetch(&self->first_arcs[self->positions[state + 2 * COLEX_LOOK_AHEAD]]);
            __builtin_prefetch(
                &self->arcs[self->first_arcs[self->positions[state + COLEX_LOOK_AHEAD]]]);
        }
        COLEX_TRY(list_state(self, state, leads[state]));
    }
    return COLEX_OK;
}

/* ---- Labels ---- */

static uint32_t span_of(const colex_arc_label *label)
{
    return label->greatest_target - label->least_target + 1;
}

static colex_status encode_shape(const arc_encoder *self)
{
    colex_section *const sections = self->sections;
    const uint32_t greatest[] = {self->dfa->alphabet.count, self->intervals->width - 1,
                                 self->intervals->states - 1, self->intervals->states};
    COLEX_TRY(colex_section_zeros(self->context, &sections[COLEX_TREE_SHAPE], self->tree.count, 1));
    for (size_t i = 0; i < COLEX_COUNT(greatest); i++)
        COLEX_TRY(colex_section_zeros(self->context, &sections[COLEX_LEAF_SYMBOLS + i],
                                      self->labels.count, colex_bits_for(greatest[i])));
    for (size_t node = 0, leaf = 0; node < self->tree.count; node++) {
        if (self->tree.items[node].label == COLEX_NONE) {
            colex_section_set(&sections[COLEX_TREE_SHAPE], node, 1);
            continue;
        }
        const colex_arc_label *const label = &self->labels.items[self->tree.items[node].label];
        colex_section_set(&sections[COLEX_LEAF_SYMBOLS], leaf, label->symbol);
        colex_section_set(&sections[COLEX_LEAF_CHAINS], leaf, label->chain);
        colex_section_set(&sections[COLEX_LEAF_FIRSTS], leaf, label->least_target);
        colex_section_set(&sections[COLEX_LEAF_SPANS], leaf, span_of(label));
        leaf++;
    }
    return COLEX_OK;
}

typedef struct node_cursor {
    uint64_t next;      /* an inner node's next bit, or a leaf's next arc */
    uint64_t first_key; /* of a leaf */
} node_cursor;

/* Sends each arc through the tree, and lists the keys in the leaves' order. */
static colex_status encode_labels(const arc_encoder *self, node_cursor *cursors, uint64_t *keys)
{
    const colex_label_node *const nodes = self->tree.items;
    colex_section *const bits = &self->sections[COLEX_LABEL_BITS];
    uint64_t bit_count = 0;
    node_cursor leaves = {0};
    for (size_t node = 0; node < self->tree.count; node++) {
        if (nodes[node].label == COLEX_NONE) {
            cursors[node].next = bit_count;
            bit_count += nodes[node].arcs;
            continue;
        }
        cursors[node] = leaves;
        leaves.next += nodes[node].arcs;
        leaves.first_key +=
            (uint64_t)self->intervals->width * span_of(&self->labels.items[nodes[node].label]);
    }
    COLEX_TRY(colex_section_bits(self->context, bits, bit_count));
    for (uint32_t at = 0, source_chain = 0; at < self->count; at++) {
        COLEX_TICK(self->context, 1);
        const listed_arc *const arc = &self->arcs[at];
        source_chain += at == self->first_arcs[self->chain_ends.items[source_chain]];
        const colex_arc_label *const label = &self->labels.items[arc->label];
        node_cursor *const leaf = &cursors[label->node];
        keys[leaf->next++] = leaf->first_key + (uint64_t)source_chain * span_of(label) +
                             arc->target - label->least_target;
        for (uint32_t node = label->node; node; node = nodes[node].parent) {
            if (node % 2 == 0)
                colex_section_set_bit(bits, cursors[nodes[node].parent].next);
            cursors[nodes[node].parent].next++;
        }
    }
    return COLEX_OK;
}

/* ---- Targets ---- */

static colex_status encode_elias_fano(const arc_encoder *self, const uint64_t *keys, uint32_t count)
{
    colex_section *const lows = &self->sections[COLEX_KEY_LOWS];
    colex_section *const highs = &self->sections[COLEX_KEY_HIGHS];
    const unsigned low_bits = colex_bits_for(keys[count - 1] / count / 2);
    COLEX_TRY(colex_section_zeros(self->context, lows, count, low_bits));
    COLEX_TRY(colex_section_bits(self->context, highs, (keys[count - 1] >> low_bits) + count));
    for (uint32_t at = 0; at < count; at++) {
        colex_section_set(lows, at, colex_low_bits(keys[at], low_bits));
        colex_section_set_bit(highs, (keys[at] >> low_bits) + at);
    }
    return COLEX_OK;
}

/* All answers rest on the order of the keys, so it is checked. */
static colex_status encode_keys(const arc_encoder *self, uint64_t *keys)
{
    COLEX_TRY(colex_section_bits(self->context, &self->sections[COLEX_NEW_KEYS], self->count));
    const bool stored = self->intervals->width > 1;
    uint32_t distinct = 0;
    for (uint32_t arc = 0; arc < self->count; arc++) {
        if (arc && keys[arc] == keys[distinct - 1])
            continue;
        if (stored ? arc && keys[arc] < keys[distinct - 1] : keys[arc] != distinct)
            return colex_fail(self->context, COLEX_INTERNAL, "two arcs of a chain cross" COLEX_BUG);
        colex_section_set_bit(&self->sections[COLEX_NEW_KEYS], arc);
        keys[distinct++] = keys[arc];
    }
    assert(distinct > 0);
    return stored ? encode_elias_fano(self, keys, distinct) : COLEX_OK;
}

colex_status colex_encode_arcs(colex_context *context, const colex_automaton *dfa,
                               const colex_intervals *intervals, colex_chain_layout layout,
                               const uint32_t *leads, colex_image_parts *parts)
{
    assert(layout.positions[dfa->start] == 0);
    COLEX_SCOPED(arc_encoder) self = {
        context,          dfa,
        intervals,        parts->sections,
        layout.positions, .chain_ends = {.items = layout.chain_ends, .count = intervals->width}};
    COLEX_TRY(colex_section_numbers(context, &parts->sections[COLEX_CHAIN_ENDS], &self.chain_ends));
    COLEX_TRY(encode_first_arcs(&self));
    COLEX_TRY(list_arcs(&self, leads));
    COLEX_TRY(colex_label_tree_build(context, self.labels.items, (uint32_t)self.labels.count,
                                     &self.tree));
    COLEX_TRY(encode_shape(&self));
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    node_cursor *const cursors = COLEX_SCRATCH(&scratch, node_cursor, self.tree.count);
    uint64_t *const keys = COLEX_SCRATCH(&scratch, uint64_t, self.count);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(encode_labels(&self, cursors, keys));
    return encode_keys(&self, keys);
}
