/* The last few characters of every infimum and supremum, as numbers that compare as they do. */
#ifndef COLEX_SUFFIXES_H
#define COLEX_SUFFIXES_H

#include "automaton/automaton.h"

/* Twice a state for its infimum, and one more for its supremum. */
typedef uint32_t colex_item;

/* An ending has one digit a character, the last character highest, and 0 past the beginning of a
 * finite string. A run of several characters has two digits, for its ends. */
typedef struct colex_endings {
    uint32_t *digits; /* by symbol, the digit of its first character; then one past the last */
    uint64_t base;
    uint64_t unit; /* of the highest digit */
    uint64_t *of;  /* by item */
} colex_endings;

/* Fills zeroed endings with as many digits as fit in `bits`, and at least one, for a DFA whose
 * start reaches every state. O(m) a digit. On failure they still need their release. */
colex_status colex_endings_find(colex_context *context, const colex_automaton *dfa, unsigned bits,
                                colex_endings *endings);
void colex_endings_release(colex_endings *endings);

/* The ending that `symbol` makes of a `shorter` one, which lacks the lowest digit, in an infimum
 * (side 0) or a supremum (side 1). */
static inline uint64_t colex_ending_after(const colex_endings *endings, uint64_t shorter,
                                          colex_symbol symbol, unsigned side)
{
    return (endings->digits[symbol + side] - side) * endings->unit + shorter;
}

#endif
