/* A number that tells one ordered language from another. Results carry it in their files, so its
 * value is part of those formats, and must never change. */
#ifndef COLEX_COMPARE_H
#define COLEX_COMPARE_H

#include "automaton/automaton.h"

/* For a result of colex_minimize(). It is never 0. Names, unused symbols and the way in which
 * characters are cut into runs do not count. It guards against slips, not against forgery. */
colex_status colex_language_fingerprint(colex_context *context, const colex_automaton *minimum,
                                        uint32_t *fingerprint);

#endif
