/* The bits of text that the JFLAP reader and writer must agree on. */
#pragma once

#include "automaton/alphabet.h"

/* A <note> that begins with this gives the alphabet's order. It lists characters and [x-y] from the
 * least up, each after a space. JFLAP shows the note, and keeps it when it saves the file. */
#define COLEX_JFLAP_ORDER_NOTE "colex order 1:"

/* Takes an [x-y], whose ends may be any two characters, even in descending order. */
static inline bool colex_jflap_take_range(colex_span *text, colex_range *range)
{
    colex_span rest = *text;
    const bool found = colex_take(&rest, "[") && colex_take_char(&rest, &range->first) &&
                       colex_take(&rest, "-") && colex_take_char(&rest, &range->last) &&
                       colex_take(&rest, "]");
    if (found)
        *text = rest;
    return found;
}
