/* The forward simulation preorder of an NFA. A state p simulates q if p accepts whenever q does,
 * and for each arc of q has an arc on the same symbol whose target simulates that arc's target.
 * Then p accepts every string that q does. */
#pragma once

#include "dfa/preorder.h"

/* Fills a zeroed preorder with the largest simulation, in which a state is above those that it
 * simulates. The NFA must have an accepting state and no empty moves. For n states this needs n²
 * bits. If no state simulates another, the preorder stays zero. It needs its release on failure
 * too. */
colex_status colex_simulation_find(colex_context *context, const colex_automaton *nfa,
                                   colex_preorder *preorder);
