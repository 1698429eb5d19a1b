/* Forward simulation: p simulates q if it accepts where q does, and answers each of q's arcs with
 * one whose target simulates the other's. Its language then includes q's. */
#pragma once

#include "dfa/preorder.h"

/* Fills a zeroed preorder with the largest simulation of an NFA that has no empty moves and some
 * accepting state. It needs n² bits. Where no state simulates another, the preorder stays zero. On
 * failure it still needs its release. */
colex_status colex_simulation_find(colex_context *context, const colex_automaton *nfa,
                                   colex_preorder *preorder);
