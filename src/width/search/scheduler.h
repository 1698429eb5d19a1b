/* The threads of a search, each of which takes turns at the plan's strategies. */
#pragma once

#include "width/search/plan.h"

/* Searches until the query is settled, the context stops it, or every decisive strategy has run
 * out of memory. The bounds and the witness are sound whatever the status. */
colex_status colex_run_plan(colex_context *context, colex_search *search, const colex_plan *plan);
