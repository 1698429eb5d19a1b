/* The automaton of the reversed strings. */
#pragma once

#include "automaton/automaton.h"

/* A nameless copy with the arcs turned round and the marks exchanged. Some state must accept. */
colex_status colex_automaton_reverse(colex_context *context, const colex_automaton *automaton,
                                     colex_automaton **reversed);
