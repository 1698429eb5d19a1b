/* The memory that libcgraph takes from malloc() while it parses one graph. It is estimated, and
 * charged to the context. libcgraph crashes or exits when malloc() fails, so the system is also
 * asked, every so often, whether it has room for libcgraph's next steps. */
#pragma once

#include "formats/dot/read/tokens/dot_source.h"

typedef enum colex_cgraph_kind {
    COLEX_CGRAPH_ROOT,
    COLEX_CGRAPH_SUBGRAPH,
    COLEX_CGRAPH_NODE,
    COLEX_CGRAPH_EDGE,
    COLEX_CGRAPH_KINDS
} colex_cgraph_kind;

/* Set the first two, and zero the rest. */
typedef struct colex_footprint {
    colex_context *context;
    const colex_dot_source *source;
    size_t counts[COLEX_CGRAPH_KINDS]; /* of the objects made so far */
    size_t memberships;                /* of nodes in subgraphs, that were charged */
    size_t charged;                    /* bytes, to the context */
    size_t unprobed; /* bytes that libcgraph may have taken since the system was last asked */
} colex_footprint;

/* Each fails with COLEX_NO_MEMORY if libcgraph must be stopped. Call them before it starts, before
 * it gets more of the text, and when it has made an object. */
colex_status colex_footprint_begin(colex_footprint *footprint);
colex_status colex_footprint_add_text(colex_footprint *footprint, size_t bytes);
colex_status colex_footprint_add_object(colex_footprint *footprint, colex_cgraph_kind kind);

/* Gives back to the context all that was charged. */
void colex_footprint_release(colex_footprint *footprint);
