/* A smaller core, for witnesses above a floor. */
#ifndef COLEX_WIDTH_SEARCH_TIGHTEN_H
#define COLEX_WIDTH_SEARCH_TIGHTEN_H

#include "width/search/core.h"

/* Drops the symbols that lead to no more than `floor` states, and whatever is then on no cycle. A
 * counter that a separator resets vanishes in this way, where a search would take quadratic time.
 * After a failure the core is still a right one. */
colex_status colex_core_tighten(colex_context *context, colex_core *core, uint32_t floor);

#endif
