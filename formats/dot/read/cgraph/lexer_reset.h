/* Up to Graphviz 12, libcgraph's lexer is static, and keeps what the host program left in it: the
 * rest of a line, or an open comment or string. */
#pragma once

#include "base/context.h"

/* Discards all that, and clears libcgraph's errors, which must be silenced. */
colex_status colex_cgraph_reset_lexer(colex_context *context);
