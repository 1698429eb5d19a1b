/* regindex's text: a header, then a line for each transition and for each accepting state. */
#pragma once

#include "base/text.h"

#define COLEX_DFA_EMPTY_MOVE "<eps>"

/* A comment that settles the format of a file which is valid att as well. */
#define COLEX_DFA_COMMENT "# dfa"

/* How a stream's first lines look. A dfa header is also a valid line of att, so the lines after
 * it decide. */
typedef enum colex_likeness {
    COLEX_NOT_DFA,
    COLEX_DFA_SO_FAR, /* there is a header, and no line yet that decides */
    COLEX_DFA,
    COLEX_DFA_OR_ATT
} colex_likeness;

colex_likeness colex_dfa_likeness(colex_span head);
