/* Other alphabets for the same states and transitions. */
#ifndef COLEX_RELABEL_H
#define COLEX_RELABEL_H

#include "automaton/builder.h"

/* The same automaton, with its alphabet in the order of `labels`. The call adds to these. */
colex_status colex_relabel(colex_context *context, const colex_automaton *automaton,
                           colex_labels *labels, colex_automaton **ordered);

#endif
