/* The bits of text that the JFLAP reader and writer must agree on. */
#pragma once

#include "automaton/alphabet.h"

/* A <note> that begins with this goes on with the alphabet from the least up: a space before each
 * character or [x-y]. JFLAP shows the note and keeps it when it saves. */
#define COLEX_JFLAP_ORDER_NOTE "colex order 1:"

/* Takes JFLAP's range, [x-y], whose ends may be any two characters. */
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
