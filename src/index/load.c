/* From an image to an index. The small tables are derived here and not stored, so that they cannot
 * contradict the bits; all else that a query relies on is checked. */
#include "index/index.h"
#include "index/symbol_list.h"

/* What is known of a node only while the tree is read. */
typedef struct node_facts {
    colex_symbol_path path;
    uint32_t arcs;
    colex_symbol symbol; /* of all its labels, or COLEX_NONE */
} node_facts;

typedef struct tree_loader {
    colex_index *index;
    const colex_packed *sections;
    node_facts *facts;
    uint32_t nodes; /* these five are how many have been used */
    uint32_t leaves;
    uint32_t arcs;
    uint64_t bits;
    uint64_t keys;
} tree_loader;

static bool load_leaf(tree_loader *self, uint32_t node)
{
    colex_index *const index = self->index;
    const uint32_t arcs = self->facts[node].arcs;
    if (self->leaves == self->sections[COLEX_LEAF_SYMBOLS].count || !arcs)
        return false;
    const uint64_t symbol = colex_packed_at(&self->sections[COLEX_LEAF_SYMBOLS], self->leaves);
    const uint64_t chain = colex_packed_at(&self->sections[COLEX_LEAF_CHAINS], self->leaves);
    const uint64_t first = colex_packed_at(&self->sections[COLEX_LEAF_FIRSTS], self->leaves);
    const uint64_t span = colex_packed_at(&self->sections[COLEX_LEAF_SPANS], self->leaves);
    if (symbol > index->alphabet.count || chain >= index->chains || !span ||
        first + span > index->states || !colex_bit_at(&index->vectors[COLEX_NEW_KEYS], self->arcs))
        return false;
    index->nodes[node].leaf = self->leaves;
    index->leaves[self->leaves++] =
        (colex_tree_leaf){self->keys,     self->arcs,      (colex_position)first,
                          (uint32_t)span, (uint32_t)chain, (colex_symbol)symbol};
    self->facts[node].symbol = (colex_symbol)symbol;
    self->keys += span * index->chains;
    self->arcs += arcs;
    if (symbol < index->alphabet.count)
        index->transitions +=
            (uint64_t)arcs * colex_symbol_size(&index->alphabet, (colex_symbol)symbol);
    return true;
}

static bool load_inner_node(tree_loader *self, uint32_t node)
{
    colex_index *const index = self->index;
    const colex_bit_vector *const bits = &index->vectors[COLEX_LABEL_BITS];
    const node_facts facts = self->facts[node];
    if (self->nodes + UINT64_C(2) > self->sections[COLEX_TREE_SHAPE].count ||
        self->bits + facts.arcs > bits->length || facts.path.depth == COLEX_MOST_TREE_DEPTH)
        return false;
    index->nodes[node] = (colex_tree_node){.first_bit = self->bits,
                                           .ones_before = colex_bit_rank(bits, self->bits),
                                           .left = self->nodes};
    self->bits += facts.arcs;
    const uint32_t to_right = colex_arcs_to_right(index, &index->nodes[node], facts.arcs);
    for (uint64_t right = 0; right < 2; right++) {
        const uint64_t turn = right << facts.path.depth % COLEX_MOST_SYMBOL_DEPTH;
        self->facts[self->nodes] =
            (node_facts){.path = {facts.path.turns | turn, facts.path.depth + 1, self->nodes},
                         .arcs = right ? to_right : facts.arcs - to_right};
        self->nodes++;
    }
    return true;
}

/* A symbol's subtree is the highest that has no other. */
static bool claim_subtree(const tree_loader *self, uint32_t node)
{
    const node_facts facts = self->facts[node];
    if (facts.symbol == COLEX_NONE)
        return true;
    colex_symbol_path *const path = &self->index->paths[facts.symbol];
    const bool first = path->node == COLEX_NONE;
    *path = facts.path;
    return first && path->depth <= COLEX_MOST_SYMBOL_DEPTH;
}

static bool load_nodes(tree_loader *self)
{
    const colex_packed *const shape = &self->sections[COLEX_TREE_SHAPE];
    self->facts[0].arcs = (uint32_t)self->index->vectors[COLEX_NEW_KEYS].length;
    self->nodes = 1;
    for (uint32_t node = 0; node < self->nodes; node++)
        if (!(colex_packed_at(shape, node) ? load_inner_node(self, node) : load_leaf(self, node)))
            return false;
    for (uint32_t node = self->nodes; node-- > 0;) {
        const uint32_t left = self->index->nodes[node].left;
        if (!left)
            continue;
        const bool mixed = self->facts[left].symbol != self->facts[left + 1].symbol;
        self->facts[node].symbol = mixed ? COLEX_NONE : self->facts[left].symbol;
        if (mixed && !(claim_subtree(self, left) && claim_subtree(self, left + 1)))
            return false;
    }
    return claim_subtree(self, 0);
}

static colex_status load_tree(colex_context *context, colex_index *index)
{
    const colex_packed *const sections = index->stored.sections;
    const size_t nodes = (size_t)sections[COLEX_TREE_SHAPE].count;
    index->nodes = COLEX_NEW(context, colex_tree_node, nodes);
    index->leaves = COLEX_NEW(context, colex_tree_leaf, (size_t)sections[COLEX_LEAF_SYMBOLS].count);
    index->paths = COLEX_NEW(context, colex_symbol_path, (size_t)index->alphabet.count + 1);
    COLEX_FREED node_facts *const facts = COLEX_NEW(context, node_facts, nodes);
    if (!index->nodes || !index->leaves || !index->paths || !facts)
        return COLEX_NO_MEMORY;
    for (colex_symbol symbol = 0; symbol <= index->alphabet.count; symbol++)
        index->paths[symbol].node = COLEX_NONE;
    tree_loader self = {.index = index, .sections = sections, .facts = facts};
    return !index->states || load_nodes(&self) ? COLEX_OK : colex_refuse_damaged(context);
}

/* ---- The sections' sizes ---- */

static bool has_sound_chains(const colex_index *index)
{
    const colex_packed *const ends = &index->stored.sections[COLEX_CHAIN_ENDS];
    uint64_t end = 0;
    for (uint64_t chain = 0; chain < ends->count; chain++) {
        if (colex_packed_at(ends, chain) <= end)
            return false;
        end = colex_packed_at(ends, chain);
    }
    return end == index->states;
}

static bool has_sound_arcs(const colex_index *index)
{
    const colex_packed *const sections = index->stored.sections;
    const colex_bit_vector *const vectors = index->vectors;
    const uint64_t arcs = vectors[COLEX_NEW_KEYS].length;
    const uint64_t keys = index->chains > 1 ? vectors[COLEX_NEW_KEYS].ones : 0;
    const uint64_t leaves = sections[COLEX_LEAF_SYMBOLS].count;
    for (colex_section_id id = COLEX_LEAF_SYMBOLS; id <= COLEX_LEAF_SPANS; id++)
        if (sections[id].count != leaves)
            return false;
    return arcs < UINT32_MAX && vectors[COLEX_FIRST_ARCS].length == arcs + 1 &&
           colex_bit_at(&vectors[COLEX_FIRST_ARCS], arcs) && leaves <= COLEX_MOST_ARCS &&
           sections[COLEX_TREE_SHAPE].count + (index->states > 0) == 2 * leaves &&
           vectors[COLEX_KEY_HIGHS].ones == keys && sections[COLEX_KEY_LOWS].count == keys;
}

static bool has_sound_places(const colex_index *index)
{
    const colex_packed *const sections = index->stored.sections;
    const colex_bit_vector *const sampled = &index->vectors[COLEX_SAMPLED];
    return sampled->length == (index->stored.has_places ? index->states : 0) &&
           sections[COLEX_SAMPLES].count == sampled->ones &&
           sections[COLEX_NAME_PLACES].count == sections[COLEX_NAME_OFFSETS].count &&
           !sections[COLEX_NAME_PLACES].count == !index->stored.places;
}

static bool view_sections(colex_index *index)
{
    for (colex_section_id id = 0; id < COLEX_BIT_VECTORS; id++)
        if (!colex_bit_vector_view(&index->stored.sections[id], &index->vectors[id]))
            return false;
    const uint64_t states = index->vectors[COLEX_FIRST_ARCS].ones - 1;
    index->states = (colex_state)states;
    index->chains = (uint32_t)index->stored.sections[COLEX_CHAIN_ENDS].count;
    return states <= COLEX_MOST_STATES && has_sound_chains(index) && has_sound_arcs(index) &&
           has_sound_places(index);
}

colex_status colex_index_load(colex_context *context, colex_image *image, colex_index **index)
{
    COLEX_SCOPED(colex_image) taken = COLEX_MOVE(*image);
    COLEX_OWNED(colex_index) *made = COLEX_NEW(context, colex_index, 1);
    if (!made)
        return COLEX_NO_MEMORY;
    atomic_init(&made->references, 1);
    made->image = COLEX_MOVE(taken);
    COLEX_TRY(colex_image_check(context, &made->image, &made->stored));
    if (!view_sections(made))
        return colex_refuse_damaged(context);
    COLEX_TRY(colex_bit_vector_add_hints(context, &made->vectors[COLEX_FIRST_ARCS]));
    COLEX_TRY(colex_bit_vector_add_hints(context, &made->vectors[COLEX_KEY_HIGHS]));
    COLEX_TRY(colex_symbol_list_read(
        context, colex_packed_span(&made->stored.sections[COLEX_SYMBOL_LIST]), &made->alphabet));
    COLEX_TRY(load_tree(context, made));
    *index = COLEX_MOVE(made);
    return COLEX_OK;
}

colex_index *colex_index_retain(const colex_index *index)
{
    /* The count is the one field that changes, and every index is a block that may be written. */
    colex_index *const shared = (colex_index *)index;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void colex_index_free(colex_index *index)
{
    if (!index)
        return;
    const size_t references_before = atomic_fetch_sub(&index->references, 1);
    if (references_before > 1)
        return;
    for (colex_section_id id = 0; id < COLEX_BIT_VECTORS; id++)
        colex_free(index->vectors[id].hints);
    colex_alphabet_release(&index->alphabet);
    colex_free(index->nodes);
    colex_free(index->leaves);
    colex_free(index->paths);
    colex_image_release(&index->image);
    colex_free(index);
}

colex_index_figures colex_index_describe(const colex_index *index)
{
    return (colex_index_figures){.width = COLEX_MAX(index->chains, 1U),
                                 .states = index->states,
                                 .transitions = index->transitions,
                                 .bytes = index->image.size,
                                 .has_places = index->stored.has_places};
}
