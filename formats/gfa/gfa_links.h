/* What the lines of GFA say of how segments follow each other. A link says so, and so does each
 * step of a path. Either may come before its segments, may be repeated, and may leave its overlap
 * for the other to state. */
#pragma once

#include "formats/gfa/gfa_graph.h"

/* One such statement. Until they are resolved, its strands are numbered by `names` below. */
typedef struct colex_junction {
    colex_gfa_link link;
    bool gives_overlap;
    bool is_step; /* of a path or a walk */
} colex_junction;

/* All zero but for `input` is empty. */
typedef struct colex_junctions {
    colex_input *input;
    colex_dictionary names; /* of the segments that they mention */
    colex_dictionary seen;  /* the key of each junction, so that repeats cost no memory */
    COLEX_VECTOR(colex_junction) distinct;
} colex_junctions;

void colex_junctions_release(colex_junctions *junctions);

/* A link's line. `columns` are a name, + or -, a name, + or -, and a CIGAR, "*" or nothing. */
colex_status colex_junctions_add_link(colex_junctions *junctions, const colex_span columns[5],
                                      size_t line);

/* A path such as "1+,2-" with its overlaps, and a walk such as ">1<2". Neither is ever refused. */
colex_status colex_junctions_add_path(colex_junctions *junctions, colex_span steps,
                                      colex_span overlaps, size_t line);
colex_status colex_junctions_add_walk(colex_junctions *junctions, colex_span steps, size_t line);

/* Gives a graph that has all of its segments its links. */
colex_status colex_junctions_resolve(const colex_junctions *junctions, colex_gfa *gfa);
