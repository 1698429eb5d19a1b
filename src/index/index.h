/* The automaton BWT of a DFA: its states lie chain by chain, each chain in co-lex order, and its
 * arcs in the order of the states that they leave. An arc's *label* is its symbol and its target's
 * chain; an accepting state has one more arc, on the symbol after the alphabet's last. A wavelet
 * tree over the labels sorts a range of arcs by label. The arcs of one label from one chain never
 * cross, so their targets ascend. docs/internals/index.md has the method. */
#pragma once

#include "automaton/automaton.h"
#include "index/file_image.h"

/* A state's place among the chains. */
typedef uint32_t colex_position;

/* The states or arcs from `begin` up to but not including `end`. */
typedef struct colex_index_range {
    uint32_t begin;
    uint32_t end;
} colex_index_range;

/* Two Huffman trees deep, for fewer than 2^32 arcs. */
enum { COLEX_MOST_TREE_DEPTH = 100, COLEX_MOST_SYMBOL_DEPTH = 64 };

/* A node of the wavelet tree. They lie breadth first. */
typedef struct colex_tree_node {
    uint64_t first_bit; /* these two are of COLEX_LABEL_BITS */
    uint64_t ones_before;
    uint32_t left; /* the right child follows it; 0 in a leaf */
    uint32_t leaf;
} colex_tree_node;

/* An arc from chain i to position t has the *key* first_key + i * span + t - first_target. Keys
 * ascend along the leaves' arcs. */
typedef struct colex_tree_leaf {
    uint64_t first_key;
    uint32_t first_arc;
    colex_position first_target;
    uint32_t span;
    uint32_t chain;
    colex_symbol symbol;
} colex_tree_leaf;

/* The way to the subtree that has all labels with one symbol. */
typedef struct colex_symbol_path {
    uint64_t turns; /* 1 for right, the first lowest */
    uint32_t depth;
    uint32_t node; /* COLEX_NONE if no arc has the symbol */
} colex_symbol_path;

struct colex_index {
    atomic_size_t references; /* its finders, and one more until colex_index_free() */
    colex_image image;
    colex_image_contents stored;
    colex_bit_vector vectors[COLEX_BIT_VECTORS];
    colex_alphabet alphabet;
    colex_state states;
    uint32_t chains;
    uint64_t transitions;
    colex_tree_node *nodes;
    colex_tree_leaf *leaves;
    colex_symbol_path *paths; /* by symbol, and then that of the accepting arcs */
};

/* Takes the image, also on failure. Whatever its bytes are, no query of the index can then read
 * outside them or go on for ever. */
colex_status colex_index_load(colex_context *context, colex_image *image, colex_index **index);

/* Keeps the index alive until colex_index_free() is called once more, and returns it for that. */
colex_index *colex_index_retain(const colex_index *index);

/* Fills an empty builder with the index's DFA. */
colex_status colex_index_extract(const colex_index *index, colex_builder *builder);

static inline colex_status colex_index_require_places(colex_context *context,
                                                      const colex_index *index)
{
    return index->stored.has_places ? COLEX_OK
                                    : colex_fail(context, COLEX_INVALID,
                                                 "the index has no places to count or locate; "
                                                 "build it without {option no_places}");
}

COLEX_OWNABLE(colex_index)
COLEX_OWNABLE(colex_finder)

static inline colex_index_range colex_chain_states(const colex_index *index, uint32_t chain)
{
    const colex_packed *const ends = &index->stored.sections[COLEX_CHAIN_ENDS];
    return (colex_index_range){chain ? (uint32_t)colex_packed_at(ends, chain - 1) : 0,
                               (uint32_t)colex_packed_at(ends, chain)};
}

/* The arc of a state that comes first; for the position after the last, the count of arcs. */
COLEX_INLINE uint32_t colex_first_arc(const colex_index *index, colex_position state)
{
    return (uint32_t)colex_bit_select(&index->vectors[COLEX_FIRST_ARCS], state);
}

/* How many of an inner node's first `arcs` go on to its right child. */
COLEX_INLINE uint32_t colex_arcs_to_right(const colex_index *index, const colex_tree_node *node,
                                          uint32_t arcs)
{
    return (uint32_t)(colex_bit_rank(&index->vectors[COLEX_LABEL_BITS], node->first_bit + arcs) -
                      node->ones_before);
}

/* Where a leaf's arc leads, given the chain that it leaves. The distinct keys are an Elias-Fano
 * sequence, but for one chain they are 0, 1, 2 and so on, and need not be stored. */
COLEX_INLINE colex_position colex_leaf_target(const colex_index *index, const colex_tree_leaf *leaf,
                                              uint32_t chain, uint32_t arc)
{
    uint64_t key = colex_bit_rank(&index->vectors[COLEX_NEW_KEYS], leaf->first_arc + arc + 1) - 1;
    if (index->chains > 1) {
        const colex_packed *const lows = &index->stored.sections[COLEX_KEY_LOWS];
        const uint64_t high = colex_bit_select(&index->vectors[COLEX_KEY_HIGHS], key) - key;
        key = (high << lows->bits | colex_packed_at(lows, key)) - (uint64_t)chain * leaf->span;
    }
    /* Only a forged file has a key beyond the span. */
    return leaf->first_target + (uint32_t)COLEX_MIN(key - leaf->first_key, leaf->span - 1);
}

/* The leaf of an arc's label. `*arc` becomes its place among the leaf's arcs. */
COLEX_INLINE const colex_tree_leaf *colex_leaf_of(const colex_index *index, uint32_t *arc)
{
    const colex_tree_node *node = index->nodes;
    while (node->left) {
        const bool right = colex_bit_at(&index->vectors[COLEX_LABEL_BITS], node->first_bit + *arc);
        const uint32_t to_right = colex_arcs_to_right(index, node, *arc);
        *arc = right ? to_right : *arc - to_right;
        node = &index->nodes[node->left + right];
    }
    return &index->leaves[node->leaf];
}
