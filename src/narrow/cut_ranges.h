/* The alphabet of a split. Each symbol of the original becomes one or more *pieces*, which are the
 * split's symbols.
 *
 * All characters of a range make the same requests, one character after the other. If the range
 * leads to at most `width` states, the cache holds them throughout, and the range can be one piece.
 * If it leads to more, each character begins a phase, and so costs every split of that width a
 * state. Such a range is cut into its characters. */
#pragma once

#include "automaton/automaton.h"

/* Sets `pieces`, by symbol, to its number of pieces: 1, or the number of its characters. */
colex_status colex_ranges_count_pieces(colex_context *context, const colex_automaton *dfa,
                                       uint32_t width, uint32_t *pieces);

/* Fills a zeroed alphabet with the pieces, in order. On failure it still needs its release. */
colex_status colex_ranges_cut(colex_context *context, const colex_alphabet *original,
                              const uint32_t *pieces, colex_alphabet *cut);
