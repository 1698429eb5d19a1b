/* The search for a language's width. */
#pragma once

#include "width/result.h"

/* The second half of colex_width_query(): tightens the bounds of what colex_result_new() gave. A
 * stop waits up to `grace` seconds for the first bounds and the check of the witness. */
colex_status colex_search_width(colex_context *context, const colex_query *query, double grace,
                                colex_result *result);
