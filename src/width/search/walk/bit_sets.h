/* Sets of up to 512 states as bits, and their images by table. */
#pragma once

#include "width/search/core/core.h"

enum {
    COLEX_ROW_CELLS = 16, /* 512 bits */
    COLEX_BURST_PREFIX = 32,
    COLEX_BURST_SETS = 2048, /* that wait at once */
    COLEX_BURST_CELLS = (COLEX_BURST_SETS + 1) * (COLEX_ROW_CELLS + 1)
};

/* An attempt to show that every word leads from a set to one of at most `floor` states. It keeps no
 * path and no memo, so it can work on many sets at once, without a branch that depends on them. */
typedef struct colex_burst {
    const uint32_t *root;
    uint32_t floor;
    /* No stretch of the word may be less than this prefix, of which `matched` symbols have just
     * been read. Fill it up with 0. */
    colex_symbol prefix[COLEX_BURST_PREFIX];
    uint32_t matched;
    uint32_t *room;   /* COLEX_BURST_CELLS */
    uint64_t budget;  /* in sets */
    uint32_t longest; /* word to follow */
    uint64_t sets;    /* expanded */
} colex_burst;

/* All zero stands for no table. */
typedef struct colex_bit_table colex_bit_table;
struct colex_bit_table {
    void *block; /* for colex_free() */
    const uint32_t *rows;
    colex_symbol symbols;
    uint32_t cells; /* of a set: half a row or a whole one */
    uint32_t bytes; /* of a set that can hold states */
    /* Writes the image under each symbol, and its size. `images` needs room for one more. */
    void (*images)(const colex_bit_table *table, const uint32_t *set, uint32_t *images,
                   uint32_t *sizes);
    /* True if every word ends; false if one grows long, or the budget or the room runs out. */
    bool (*exhaust)(const colex_bit_table *table, colex_burst *burst);
};

enum { COLEX_MOST_BIT_SYMBOLS = 16 };

typedef enum colex_vectors { COLEX_PORTABLE, COLEX_AVX2, COLEX_AVX512 } colex_vectors;

/* Leaves a zeroed table as it is where the core is too large, or has under `least_percent` of the
 * possible arcs. It picks the widest vector instructions, up to `widest`, that can run here. */
colex_status colex_bit_table_build(colex_context *context, const colex_core *core,
                                   uint32_t least_percent, colex_vectors widest,
                                   colex_bit_table *table);
