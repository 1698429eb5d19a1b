/* colex_minimize(), with what only the library chooses. */
#pragma once

#include "dfa/race.h"

typedef struct colex_minimizing {
    double grace; /* once there is a DFA, a stop waits so many seconds for the minimum */
    /* Joins the race to a DFA, unless it is zero. It may give a DFA with an alphabet of its own, or
     * none: the status is then COLEX_OK, and the minimum NULL. */
    colex_route rival;
} colex_minimizing;

colex_status colex_minimize_with(colex_context *context, const colex_automaton *automaton,
                                 const colex_minimizing *options, colex_automaton **minimum);
