/* The search for a language's width. colex.h has the functions that begin from any automaton. */
#pragma once

#include "width/result.h"

/* The second half of colex_width_query(): tightens the bounds of what colex_result_new() gave,
 * until they answer the query. The bounds hold whatever the status, unless it is COLEX_INTERNAL. A
 * stop waits up to `grace` seconds for the first bounds and for the check of the witness. */
colex_status colex_search_width(colex_context *context, const colex_query *query, double grace,
                                colex_result *result);
