/* Cuts a stream into the sources of its graphs. It knows DOT's tokens and counts braces; the
 * grammar is left to libcgraph. */
#pragma once

#include "formats/dot/read/tokens/dot_source.h"

/* All zero but for `input` is at its start. */
typedef struct colex_dot_lexer {
    colex_input *input;
    colex_span rest; /* of the line last read */
    size_t line;
    bool ended;
    bool has_paused; /* the stream has once been silent after a graph for as long as we wait */
    /* A fault in the text after the last graph, which is reported in place of the next. */
    colex_message pending;
} colex_dot_lexer;

/* Whether a stream that begins with `head` is DOT. */
bool colex_dot_recognise(colex_span head);

/* Moves to the header of the next graph, or gives COLEX_END. `source` is empty, and stays so. */
colex_status colex_dot_find_graph(colex_dot_lexer *lexer, colex_dot_source *source);

/* Adds the tokens of whole statements that are no longer in the stream. */
void colex_dot_scan_text(colex_dot_source *source, colex_span text, size_t line);

/* Adds the rest of the graph. A bad graph is consumed whole. A pipe gets a few seconds to show what
 * follows the graph. */
colex_status colex_dot_scan_graph(colex_dot_lexer *lexer, colex_dot_source *source);
