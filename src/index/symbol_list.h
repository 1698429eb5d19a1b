/* An alphabet as an index stores it: for each symbol in order, a range's first character plus 1 and
 * how many follow it; or 0, a word's length and the word. */
#pragma once

#include "automaton/alphabet.h"
#include "index/packed.h"

colex_status colex_symbol_list_write(colex_context *context, const colex_alphabet *alphabet,
                                     colex_section *section);

/* Fills a zeroed alphabet. On failure it still needs its release. */
colex_status colex_symbol_list_read(colex_context *context, colex_span list,
                                    colex_alphabet *alphabet);
