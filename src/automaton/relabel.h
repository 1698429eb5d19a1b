/* The same states and transitions over another alphabet. relabel.c also has colex_renumber(). */
#pragma once

#include "automaton/builder.h"

/* The same automaton, with the alphabet that `labels` make, in their order. The call first adds to
 * those labels each symbol that an arc has. A range is cut wherever a label begins or ends in it.
 */
colex_status colex_relabel(colex_context *context, const colex_automaton *automaton,
                           colex_labels *labels, colex_automaton **ordered);
