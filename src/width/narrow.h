/* An equivalent DFA of least width. docs/narrow.md has the method and its proof. */
#ifndef COLEX_WIDTH_NARROW_H
#define COLEX_WIDTH_NARROW_H

#include "automaton/automaton.h"

/* colex_narrow(), with its contract. Where it gives COLEX_OK and no DFA, the context's message
 * says how wide the language is known to be. Where a limit ends it, the message says how narrow
 * it got, and `*reached` is that width, or 0 if there was not even a minimum DFA. On success it is
 * the width of `*dfa`. */
colex_status colex_narrow_reaching(colex_context *context, const colex_automaton *automaton,
                                   size_t p, colex_automaton **dfa, uint32_t *reached);

#endif
