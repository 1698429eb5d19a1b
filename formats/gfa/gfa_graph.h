/* A sequence graph as GFA has it, and the NFA of its walks on both strands. */
#pragma once

#include "formats/interface/parser.h"

/* A segment together with the direction in which it is read. The forward strand is the sequence as
 * written, and is numbered as twice its segment. The reverse strand is its reverse complement, and
 * has the next number. */
typedef uint32_t colex_strand;

static inline colex_strand colex_strand_of(uint32_t segment, bool is_reverse)
{
    return is_reverse ? 2 * segment + 1 : 2 * segment;
}

static inline uint32_t colex_segment_of(colex_strand strand)
{
    return strand / 2;
}

static inline bool colex_is_reverse_strand(colex_strand strand)
{
    return strand % 2 == 1;
}

static inline colex_strand colex_opposite_strand(colex_strand strand)
{
    return strand ^ 1;
}

/* The last `of_from` bases of one strand are aligned with the first `of_to` bases of the next. The
 * two counts differ only where the alignment has insertions or deletions. */
typedef struct colex_overlap {
    uint32_t of_from;
    uint32_t of_to;
} colex_overlap;

static inline bool colex_overlap_is_empty(colex_overlap overlap)
{
    return overlap.of_from == 0 && overlap.of_to == 0;
}

/* A walk may go on from the end of `from` to the beginning of `to`. */
typedef struct colex_gfa_link {
    colex_strand from;
    colex_strand to;
    colex_overlap overlap;
    size_t line; /* of the file, for messages */
} colex_gfa_link;

/* The same link, as a walk on the opposite strands crosses it. */
static inline colex_gfa_link colex_link_reversed(colex_gfa_link link)
{
    return (colex_gfa_link){
        .from = colex_opposite_strand(link.to),
        .to = colex_opposite_strand(link.from),
        .overlap = {.of_from = link.overlap.of_to, .of_to = link.overlap.of_from},
        .line = link.line};
}

/* The segments are numbered in the order of the file. All zero is empty. */
typedef struct colex_gfa {
    colex_dictionary names; /* of the segments */
    colex_text bases;       /* of all segments, one after another, as the letters A to Z */
    colex_numbers ends;     /* by segment: the offset in `bases` just after it; it may be empty */
    /* Each stands for its reverse too. No overlap is longer than its segment, and a link of an
     * empty segment has no overlap. */
    COLEX_VECTOR(colex_gfa_link) links;
} colex_gfa;

void colex_gfa_release(colex_gfa *gfa);

static inline uint32_t colex_segment_length(const colex_gfa *gfa, uint32_t segment)
{
    const uint32_t begin = segment > 0 ? gfa->ends.items[segment - 1] : 0;
    return gfa->ends.items[segment] - begin;
}

static inline uint32_t colex_strand_length(const colex_gfa *gfa, colex_strand strand)
{
    return colex_segment_length(gfa, colex_segment_of(strand));
}

/* Fills an empty draft with the NFA of the graph's walks. The graph must have at least one base. */
colex_status colex_gfa_add_walks(const colex_gfa *gfa, colex_draft *draft);
