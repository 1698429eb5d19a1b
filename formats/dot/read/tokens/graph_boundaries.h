/* Cuts a stream into the sources of its graphs. */
#pragma once

#include "formats/dot/read/tokens/dot_lexer.h"

/* Whether a stream that begins with `head` is DOT. */
bool colex_dot_recognise(colex_span head);

/* Moves to the header of the next graph, or gives COLEX_END. Text before the header is a failure,
 * after which another call finds the graph. `source` must be empty, and gets no token. */
colex_status colex_dot_find_graph(colex_dot_lexer *lexer, colex_dot_source *source);

/* Adds the rest of the graph to its source, and gives the source's status. A bad graph is consumed
 * whole. A pipe gets a few seconds to show what follows the graph. */
colex_status colex_dot_scan_graph(colex_dot_lexer *lexer, colex_dot_source *source);
