/* Other alphabets for the same states and transitions. */
#pragma once

#include "automaton/builder.h"

/* The same automaton, with its alphabet in the order of `labels`. The call adds to these. */
colex_status colex_relabel(colex_context *context, const colex_automaton *automaton,
                           colex_labels *labels, colex_automaton **ordered);
