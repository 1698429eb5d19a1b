#include "index/forward_search.h"

#include "index/samples.h"

typedef struct node_arcs {
    const colex_tree_node *node;
    colex_index_range arcs; /* among those that pass through it */
} node_arcs;

/* After a pattern's first symbols a range is short, and mostly lies within one word of each bit
 * vector. Its end then follows from its beginning. */
COLEX_INLINE colex_index_range arcs_of(const colex_index *index, colex_index_range states)
{
    const colex_bit_vector *const firsts = &index->vectors[COLEX_FIRST_ARCS];
    const uint32_t begin = colex_first_arc(index, states.begin);
    const uint32_t count = states.end - states.begin;
    const uint64_t bits = colex_bits_from(firsts, begin);
    if (count < colex_count_ones(bits))
        return (colex_index_range){begin, begin + colex_word_select(firsts, bits, count)};
    return (colex_index_range){begin, colex_first_arc(index, states.end)};
}

/* The turn is no branch, since it cannot be predicted. */
COLEX_INLINE node_arcs descend(const colex_index *index, node_arcs from, uint32_t right)
{
    const uint64_t place = from.node->first_bit + from.arcs.begin;
    const uint32_t count = from.arcs.end - from.arcs.begin;
    const uint64_t bits = colex_bits_from(&index->vectors[COLEX_LABEL_BITS], place);
    const uint32_t begin = colex_arcs_to_right(index, from.node, from.arcs.begin);
    const uint32_t end = place % 64 + count < 64
                             ? begin + colex_count_ones(colex_low_bits(bits, count))
                             : colex_arcs_to_right(index, from.node, from.arcs.end);
    const uint32_t if_left = right - 1;
    return (node_arcs){&index->nodes[from.node->left + right],
                       {begin + ((from.arcs.begin - 2 * begin) & if_left),
                        end + ((from.arcs.end - 2 * end) & if_left)}};
}

/* Those of the arcs that have a symbol that some arc has. */
COLEX_INLINE node_arcs with_symbol(const colex_index *index, colex_index_range arcs,
                                   colex_symbol symbol)
{
    const colex_symbol_path path = index->paths[symbol];
    node_arcs at = {index->nodes, arcs};
    for (uint32_t depth = 0; depth < path.depth; depth++)
        at = descend(index, at, path.turns >> depth & 1);
    return at;
}

/* Of at least one arc of a leaf. */
COLEX_INLINE colex_index_range targets_of(const colex_index *index, node_arcs at, uint32_t chain)
{
    const colex_tree_leaf *const leaf = &index->leaves[at.node->leaf];
    const colex_position least = colex_leaf_target(index, leaf, chain, at.arcs.begin);
    const uint32_t count = at.arcs.end - at.arcs.begin;
    const uint32_t first = leaf->first_arc + at.arcs.begin;
    if (index->chains == 1 && first % 64 + count < 64) {
        const uint64_t fresh = colex_bits_from(&index->vectors[COLEX_NEW_KEYS], first) | 1;
        const uint32_t end = least + colex_count_ones(colex_low_bits(fresh, count));
        return (colex_index_range){least, COLEX_MIN(end, index->states)};
    }
    if (count == 1)
        return (colex_index_range){least, least + 1};
    const colex_position greatest = colex_leaf_target(index, leaf, chain, at.arcs.end - 1);
    return (colex_index_range){least, COLEX_MAX(least, greatest) + 1};
}

/* ---- Any number of chains ---- */

/* What lies between two states that a pattern reaches in one chain, it reaches too. */
COLEX_INLINE void widen(const colex_frontier *frontier, uint32_t *count, colex_chain_range more)
{
    const uint32_t slot = frontier->slots[more.chain];
    if (slot < *count && frontier->next[slot].chain == more.chain) {
        colex_index_range *const states = &frontier->next[slot].states;
        states->begin = COLEX_MIN(states->begin, more.states.begin);
        states->end = COLEX_MAX(states->end, more.states.end);
        return;
    }
    frontier->slots[more.chain] = *count;
    frontier->next[(*count)++] = more;
}

COLEX_INLINE size_t step(colex_frontier *frontier, colex_symbol symbol)
{
    const colex_index *const index = frontier->index;
    uint32_t count = 0;
    size_t steps = 1;
    for (uint32_t i = 0; i < frontier->count && index->paths[symbol].node != COLEX_NONE; i++) {
        const colex_chain_range from = frontier->ranges[i];
        node_arcs pending[COLEX_MOST_TREE_DEPTH + 1];
        pending[0] = with_symbol(index, arcs_of(index, from.states), symbol);
        for (size_t depth = pending[0].arcs.begin < pending[0].arcs.end; depth; steps++) {
            const node_arcs at = pending[--depth];
            if (!at.node->left) {
                widen(frontier, &count,
                      (colex_chain_range){index->leaves[at.node->leaf].chain,
                                          targets_of(index, at, from.chain)});
                continue;
            }
            const node_arcs right = descend(index, at, 1);
            const node_arcs left = {
                right.node - 1, {at.arcs.begin - right.arcs.begin, at.arcs.end - right.arcs.end}};
            pending[depth] = left;
            depth += left.arcs.begin < left.arcs.end;
            pending[depth] = right;
            depth += right.arcs.begin < right.arcs.end;
        }
    }
    colex_chain_range *const spare = frontier->ranges;
    frontier->ranges = frontier->next;
    frontier->next = spare;
    frontier->count = count;
    return steps;
}

/* ---- One chain ---- */

COLEX_INLINE size_t run_lanes(const colex_index *index, colex_search_lane *lanes, size_t count)
{
    assert(index->chains == 1 && count <= COLEX_LANES);
    size_t steps = 0;
    for (bool going = true; going && steps < COLEX_STEPS_PER_POLL; steps += count) {
        node_arcs at[COLEX_LANES];
        for (size_t i = 0; i < count; i++)
            at[i].arcs = arcs_of(index, lanes[i].states);
        for (size_t i = 0; i < count; i++) {
            const colex_symbol symbol = *lanes[i].rest++;
            at[i] = index->paths[symbol].node == COLEX_NONE
                        ? (node_arcs){0}
                        : with_symbol(index, at[i].arcs, symbol);
        }
        for (size_t i = 0; i < count; i++) {
            const bool any = at[i].arcs.begin < at[i].arcs.end;
            lanes[i].states = any ? targets_of(index, at[i], 0) : (colex_index_range){0};
            going &= any && lanes[i].rest != lanes[i].end;
        }
    }
    return steps;
}

/* ---- Places ---- */

COLEX_INLINE size_t walk_to_sample(const colex_index *index, uint32_t chain, colex_position state,
                                   uint64_t *sample)
{
    const colex_bit_vector *const sampled = &index->vectors[COLEX_SAMPLED];
    size_t steps = 0;
    for (; steps < COLEX_SAMPLE_PERIOD && !colex_bit_at(sampled, state); steps++) {
        uint32_t arc = colex_first_arc(index, state);
        const colex_tree_leaf *const leaf = colex_leaf_of(index, &arc);
        state = colex_leaf_target(index, leaf, chain, arc);
        chain = leaf->chain;
    }
    if (steps < COLEX_SAMPLE_PERIOD)
        *sample =
            colex_packed_at(&index->stored.sections[COLEX_SAMPLES], colex_bit_rank(sampled, state));
    return steps;
}

/* ---- The same code for each set of instructions ---- */

#define KERNELS(name, ...)                                                                \
    __attribute__((__VA_ARGS__)) static size_t name##_step(colex_frontier *frontier,      \
                                                           colex_symbol symbol)           \
    {                                                                                     \
        return step(frontier, symbol);                                                    \
    }                                                                                     \
    __attribute__((__VA_ARGS__)) static size_t name##_lanes(                              \
        const colex_index *index, colex_search_lane *lanes, size_t count)                 \
    {                                                                                     \
        return run_lanes(index, lanes, count);                                            \
    }                                                                                     \
    __attribute__((__VA_ARGS__)) static size_t name##_walk(                               \
        const colex_index *index, uint32_t chain, colex_position state, uint64_t *sample) \
    {                                                                                     \
        return walk_to_sample(index, chain, state, sample);                               \
    }                                                                                     \
    static const colex_search_kernels name##_kernels = {name##_step, name##_lanes, name##_walk};

KERNELS(portable, hot)
#ifdef __x86_64__
KERNELS(bmi2, hot, target("popcnt,bmi,bmi2"))
#endif

const colex_search_kernels *colex_search_kernels_for(bool portable)
{
#ifdef __x86_64__
    if (!portable && __builtin_cpu_supports("bmi2"))
        return &bmi2_kernels;
#endif
    (void)portable;
    return &portable_kernels;
}
