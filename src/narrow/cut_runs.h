/* Which runs of characters narrowing has to cut up. */
#pragma once

#include "automaton/automaton.h"

/* Sets, by symbol, how many symbols it becomes. A run that leads to at most `width` states stays
 * whole. Any other becomes its characters: each then costs any DFA of that width a state. */
colex_status colex_runs_count_pieces(colex_context *context, const colex_automaton *dfa,
                                     uint32_t width, uint32_t *pieces);

/* Fills a zeroed alphabet with the pieces, in order. On failure it still needs its release. */
colex_status colex_runs_cut(colex_context *context, const colex_alphabet *whole,
                            const uint32_t *pieces, colex_alphabet *cut);
