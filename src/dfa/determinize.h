/* colex_determinize(), for a caller that needs the subsets themselves. */
#pragma once

#include "dfa/subset_table.h"

/* The subset automaton of a trimmed automaton, which may be deterministic already. `subsets` must
 * be an empty table, and gets each state's subset under the state's number. The states then have no
 * names. If `subsets` is NULL, they are named after their subsets instead. */
colex_status colex_determinize_with_subsets(colex_context *context, const colex_automaton *nfa,
                                            colex_subset_table *subsets, colex_automaton **dfa);
