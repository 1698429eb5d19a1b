/* colex_minimize(), with options that only the library sets. */
#pragma once

#include "dfa/race.h"

/* All zero gives colex_minimize(). */
typedef struct colex_minimize_options {
    /* Once there is a DFA, a stop or the deadline waits this many seconds for its minimum. */
    double grace;
    /* A route of the caller's own, which joins the race for an NFA that is not easy, unless its
     * `run` is NULL. Its DFA need not be trimmed, and may have an alphabet of its own. It may also
     * win without a DFA. */
    colex_route extra_route;
} colex_minimize_options;

/* If the extra route wins without a DFA, the status is COLEX_OK and `*minimum` is NULL. */
colex_status colex_minimize_with(colex_context *context, const colex_automaton *automaton,
                                 const colex_minimize_options *options, colex_automaton **minimum);
