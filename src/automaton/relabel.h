/* The same states and transitions over another alphabet. relabel.c also has colex_renumber(). */
#pragma once

#include "automaton/builder.h"

/* The same automaton, with the alphabet that `labels` make, in their order. The call first adds to
 * those labels each symbol that an arc has. Ranges are cut wherever labels begin or end. */
colex_status colex_relabel(colex_context *context, const colex_automaton *automaton,
                           colex_labels *labels, colex_automaton **ordered);
