/* What the records of GFA say of how segments follow each other. An L record says that one strand
 * follows another, and so does each step of a path (P) or a walk (W). We call each such statement a
 * *junction*. A junction may come before its segments, may be repeated, and may leave its overlap
 * for another to state. So all are collected first, and then resolved into the graph's links. */
#pragma once

#include "formats/gfa/gfa_graph.h"

typedef struct colex_junction {
    colex_gfa_link link; /* its segments are numbered by the `names` of colex_junctions */
    bool states_overlap; /* if not, the link's overlap is empty */
    bool is_step;        /* it comes from a P or W record, and not from an L record */
} colex_junction;

/* All zero but for `input` is empty. */
typedef struct colex_junctions {
    colex_input *input;
    colex_dictionary names; /* of the segments that junctions mention, which need not exist */
    /* Paths repeat the same steps many times, so each junction is kept only once. Its key in `keys`
     * has the same number as it has in `distinct`. */
    colex_dictionary keys;
    COLEX_VECTOR(colex_junction) distinct;
} colex_junctions;

/* Leaves it all zero. */
void colex_junctions_release(colex_junctions *junctions);

/* A strand as a record names it. */
typedef struct colex_named_strand {
    colex_span segment;
    bool is_reverse;
} colex_named_strand;

/* Adds the junction of an L record. It refuses an `overlap` that is not a CIGAR, "*" or empty. */
colex_status colex_junctions_add_link(colex_junctions *junctions, colex_named_strand from,
                                      colex_named_strand to, colex_span overlap, size_t line);

/* These add the junctions of a path such as "1+,2-" with its overlaps, and of a walk such as
 * ">1<2". Neither refuses anything. Each stops at the first step that is malformed. */
colex_status colex_junctions_add_path(colex_junctions *junctions, colex_span steps,
                                      colex_span overlaps, size_t line);
colex_status colex_junctions_add_walk(colex_junctions *junctions, colex_span steps, size_t line);

/* Gives its links to a graph that has all of its segments. A junction that names no segment, or
 * whose overlap is too long, is refused if it is an L record, and dropped with a warning if not. */
colex_status colex_junctions_resolve(const colex_junctions *junctions, colex_gfa *gfa);
