/* colex_determinize(), for a caller that needs the subsets themselves. */
#pragma once

#include "dfa/subset_table.h"

/* The nameless subset automaton of a trimmed one, deterministic or not. It fills an empty table, in
 * which a subset has its state's number. Where that is NULL, the states get names instead. */
colex_status colex_determinize_keeping(colex_context *context, const colex_automaton *nfa,
                                       colex_subset_table *subsets, colex_automaton **dfa);
