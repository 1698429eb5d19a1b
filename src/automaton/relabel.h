/* Other alphabets for the same states and transitions. */
#ifndef COLEX_RELABEL_H
#define COLEX_RELABEL_H

#include "automaton/builder.h"

/* The same automaton over the symbols 1, 2, 3 and so on, for tools that know no others. Each word
 * and each character of a range that is on some transition gets a number, in the alphabet's order,
 * so widths do not change. */
colex_status colex_renumber(colex_context *context, const colex_automaton *automaton,
                            colex_automaton **renumbered);

/* The same automaton, with its alphabet in the order of `labels`. The call adds to these. */
colex_status colex_relabel(colex_context *context, const colex_automaton *automaton,
                           colex_labels *labels, colex_automaton **ordered);

#endif
