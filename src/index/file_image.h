/* The bytes of an index, which are the same in memory and in its file: a header, sections and a
 * checksum. docs/internals/index-file.md is their specification. */
#pragma once

#include "index/bit_vector.h"

#define COLEX_INDEX_MAGIC \
    "\x89"                \
    "CIX\r\n\x1A\n"

/* In the file's order. */
typedef enum colex_section_id {
    COLEX_FIRST_ARCS, /* the bit vectors */
    COLEX_LABEL_BITS,
    COLEX_NEW_KEYS,
    COLEX_KEY_HIGHS,
    COLEX_SAMPLED,
    COLEX_KEY_LOWS, /* the packed arrays */
    COLEX_CHAIN_ENDS,
    COLEX_TREE_SHAPE,
    COLEX_LEAF_SYMBOLS,
    COLEX_LEAF_CHAINS,
    COLEX_LEAF_FIRSTS,
    COLEX_LEAF_SPANS,
    COLEX_SAMPLES,
    COLEX_SUBSET_ENDS,
    COLEX_SUBSET_MEMBERS,
    COLEX_NAME_PLACES,
    COLEX_NAME_OFFSETS,
    COLEX_NAME_RUNS, /* the texts */
    COLEX_SYMBOL_LIST,
    COLEX_TITLE,
    COLEX_SECTIONS,
    COLEX_BIT_VECTORS = COLEX_KEY_LOWS
} colex_section_id;

/* What an image is made of. All zero is empty, and a section may stay so. */
typedef struct colex_image_parts {
    bool has_places;
    colex_state places; /* the input's useful states */
    colex_section sections[COLEX_SECTIONS];
} colex_image_parts;

void colex_image_parts_release(colex_image_parts *parts);

/* All zero is none. */
typedef struct colex_image {
    uint8_t *bytes; /* they begin a cache line */
    size_t size;
    void *block; /* that holds them; NULL where they are a mapped file */
} colex_image;

/* Each fills an empty image. The second maps a regular file if it can, and otherwise does nothing.
 */
colex_status colex_image_assemble(colex_context *context, const colex_image_parts *parts,
                                  colex_image *image);
void colex_image_map(FILE *stream, colex_image *image);
colex_status colex_image_copy(colex_context *context, colex_span bytes, colex_image *image);
void colex_image_release(colex_image *image);

/* The size of a file, as its first COLEX_INDEX_SIZE_BYTES state it. The size of an empty image is
 * given instead if they state less, are missing, or belong to another version of the format. */
enum { COLEX_INDEX_SIZE_BYTES = 24 };
uint64_t colex_image_stated_size(colex_span beginning);

typedef struct colex_image_contents {
    bool has_places;
    colex_state places;
    colex_packed sections[COLEX_SECTIONS];
} colex_image_contents;

/* Finds the sections. COLEX_INVALID unless the image is whole and has its checksum. */
colex_status colex_image_check(colex_context *context, const colex_image *image,
                               colex_image_contents *contents);

/* Writes the checksum of an image of at least 8 bytes. */
void colex_image_seal(const colex_image *image);

/* COLEX_INVALID, for sections that contradict each other. */
colex_status colex_refuse_damaged(colex_context *context);
