/* A sequence graph as GFA has it, and the NFA of its walks on both strands. */
#pragma once

#include "formats/interface/parser.h"

/* Twice a segment's number, plus 1 for its reverse complement. */
typedef uint32_t colex_strand;

/* How many bases at the end of one strand stand for how many at the beginning of the next. The two
 * differ only where the alignment has insertions or deletions. */
typedef struct colex_overlap {
    uint32_t of_from;
    uint32_t of_to;
} colex_overlap;

typedef struct colex_gfa_link {
    colex_strand from;
    colex_strand to;
    colex_overlap overlap;
    size_t line;
} colex_gfa_link;

/* All zero is empty. */
typedef struct colex_gfa {
    colex_dictionary names;             /* of the segments */
    colex_text bases;                   /* of all segments, in upper case */
    colex_numbers ends;                 /* by segment, in `bases`; a segment may be empty */
    COLEX_VECTOR(colex_gfa_link) links; /* no overlap is longer than its segment */
} colex_gfa;

void colex_gfa_release(colex_gfa *gfa);

static inline uint32_t colex_strand_length(const colex_gfa *gfa, colex_strand strand)
{
    const uint32_t segment = strand / 2;
    return gfa->ends.items[segment] - (segment ? gfa->ends.items[segment - 1] : 0);
}

/* The same link, as the other strand reads it. */
static inline colex_gfa_link colex_link_reversed(colex_gfa_link link)
{
    const colex_overlap overlap = {link.overlap.of_to, link.overlap.of_from};
    return (colex_gfa_link){link.to ^ 1, link.from ^ 1, overlap, link.line};
}

/* Fills an empty draft, from a graph of at least one base. */
colex_status colex_gfa_add_walks(const colex_gfa *gfa, colex_draft *draft);
