/* The automaton of the reversed strings. */
#pragma once

#include "automaton/automaton.h"

/* A copy with the arcs turned round, in which the accepting states are the starts and the starts
 * accept. Its states have no names. Some state of `automaton` must accept. */
colex_status colex_automaton_reverse(colex_context *context, const colex_automaton *automaton,
                                     colex_automaton **reversed);
