/* A sequence graph as GFA has it, and the NFA of its walks on both strands. */
#pragma once

#include "formats/interface/parser.h"

/* Twice a segment's number, plus 1 for its reverse complement. */
typedef uint32_t colex_strand;

typedef struct colex_gfa_link {
    colex_strand from;
    colex_strand to;
    uint32_t overlap; /* in bases; no more than either segment has */
    size_t line;
} colex_gfa_link;

/* All zero is empty. */
typedef struct colex_gfa {
    colex_dictionary names; /* of the segments */
    colex_text bases;       /* of all segments, in upper case */
    colex_numbers ends;     /* by segment, in `bases`; none is empty */
    COLEX_VECTOR(colex_gfa_link) links;
} colex_gfa;

static inline uint32_t colex_strand_length(const colex_gfa *gfa, colex_strand strand)
{
    const uint32_t segment = strand / 2;
    return gfa->ends.items[segment] - (segment ? gfa->ends.items[segment - 1] : 0);
}

/* Fills an empty draft, from a graph of at least one segment. */
colex_status colex_gfa_add_walks(const colex_gfa *gfa, colex_draft *draft);
