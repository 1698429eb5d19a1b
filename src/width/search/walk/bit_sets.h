/* Sets of up to 512 states as bits, with a table that gives their images, and a tree search that
 * uses it. A set is an array of 32-bit cells: a whole row of the table, or half of one if the core
 * has at most 256 states. */
#pragma once

#include "width/search/core/core.h"

enum {
    COLEX_ROW_CELLS = 16, /* 512 bits */
    COLEX_MOST_BIT_SYMBOLS = 16,
    COLEX_TREE_PREFIX = 32,         /* the symbols of a prenecklace that a tree search knows */
    COLEX_TREE_MOST_WAITING = 2048, /* the sets that its stack can hold */
    /* Each of those has its cells and a tag, and one more set may be written past them. */
    COLEX_TREE_ROOM_CELLS = (COLEX_TREE_MOST_WAITING + 1) * (COLEX_ROW_CELLS + 1)
};

/* Bits are numbered by bytes, whatever the machine's byte order, since the table goes by bytes. */
static inline void colex_bit_set_add(uint32_t *set, colex_state state)
{
    uint8_t *const bytes = (uint8_t *)set;
    bytes[state / 8] |= (uint8_t)(1U << (state % 8));
}

/* An attempt to show that every word leads from `root` to a set of at most `threshold` states. It
 * keeps no path and no memo, so it can work on many sets at once, without a branch that depends on
 * them. */
typedef struct colex_tree_search {
    const uint32_t *root;
    uint32_t threshold;
    /* A word may be skipped if one of its factors is less than this prefix of the same length. Fill
     * it up with 0; all 0 skips nothing. */
    colex_symbol prefix[COLEX_TREE_PREFIX];
    uint32_t matched;    /* the word that led to the root ends with so many symbols of the prefix */
    uint32_t *room;      /* COLEX_TREE_ROOM_CELLS to work in */
    uint64_t most_sets;  /* the search gives up once it has expanded more sets than this */
    uint32_t most_depth; /* it also gives up at a word longer than this */
    uint64_t sets;       /* how many it has expanded */
} colex_tree_search;

/* All zero stands for no table. */
typedef struct colex_bit_table colex_bit_table;
struct colex_bit_table {
    void *block;          /* for colex_free() */
    const uint32_t *rows; /* within the block, aligned */
    colex_symbol symbols;
    uint32_t set_cells;  /* the length of a set: COLEX_ROW_CELLS, or half of that */
    uint32_t used_bytes; /* how many of a set's bytes can hold states, rounded up to be even */

    /* Writes the set's image under each symbol, one after another, and their sizes. `images` needs
     * room for one set more than there are symbols. */
    void (*take_images)(const colex_bit_table *table, const uint32_t *set, uint32_t *images,
                        uint32_t *sizes);
    /* True if every word falls to the threshold or is skipped. False if the search gave up, at one
     * of its limits or for lack of room. */
    bool (*search_tree)(const colex_bit_table *table, colex_tree_search *tree);
};

typedef enum colex_instruction_set {
    COLEX_PORTABLE,
    COLEX_AVX2,
    COLEX_AVX512
} colex_instruction_set;

/* Fills a zeroed table, with the widest instructions up to `widest` that this processor has. It
 * succeeds but leaves the table zero if the core is too large, or has under `least_percent` of the
 * possible arcs. */
colex_status colex_bit_table_build(colex_context *context, const colex_core *core,
                                   uint32_t least_percent, colex_instruction_set widest,
                                   colex_bit_table *table);
