/* The last few characters of every infimum and supremum, as numbers that compare as they do. */
#pragma once

#include "automaton/automaton.h"

/* Twice a state for its infimum, and one more for its supremum. */
typedef uint32_t colex_endpoint;

/* A suffix has one digit a character, the last character highest, and 0 past the beginning of a
 * finite string. A run of several characters has two digits, for its ends. */
typedef struct colex_suffixes {
    uint32_t *digits; /* by symbol, the digit of its first character; then one past the last */
    uint64_t base;
    uint64_t unit; /* of the highest digit */
    uint64_t *of;  /* by endpoint */
} colex_suffixes;

/* Fills zeroed suffixes with as many digits as fit in `bits`, and at least one, for a DFA whose
 * start reaches every state. O(m) a digit. On failure they still need their release. */
colex_status colex_suffixes_find(colex_context *context, const colex_automaton *dfa, unsigned bits,
                                 colex_suffixes *suffixes);
void colex_suffixes_release(colex_suffixes *suffixes);

/* The suffix that `symbol` makes of a `shorter` one, which lacks the lowest digit, in an infimum
 * (side 0) or a supremum (side 1). */
static inline uint64_t colex_suffix_after(const colex_suffixes *suffixes, uint64_t shorter,
                                          colex_symbol symbol, unsigned side)
{
    return (suffixes->digits[symbol + side] - side) * suffixes->unit + shorter;
}
