/* agclose(), within the context's timeout. It takes nearly half as long as the parsing did, so a
 * stop leaves the rest of a large graph for the next reading of DOT to free. Call both functions
 * only while holding libcgraph. */
#pragma once

#include "base/context.h"

#include <cgraph.h>

/* The steps, for COLEX_TICK(), that libcgraph takes to make or to free a node or an edge. */
enum { COLEX_STEPS_PER_OBJECT = 16 };

/* `graph` may be NULL. Nothing may be left over from before, and the graph's discipline must be
 * static. */
colex_status colex_cgraph_close(colex_context *context, Agraph_t *graph);

/* Frees what an earlier stop left over. */
colex_status colex_cgraph_close_leftover(colex_context *context);
