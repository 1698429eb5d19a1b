/* The last few characters of every infimum and supremum, as numbers that compare as they do. */
#ifndef COLEX_ORDER_ENDINGS_H
#define COLEX_ORDER_ENDINGS_H

#include "automaton/automaton.h"

/* Twice a state for its infimum, and one more for its supremum. */
typedef uint32_t colex_item;

/* An ending has one digit a character, the last character highest, and 0 past the beginning of a
 * finite string. A run of several characters has two digits, for its ends. */
typedef struct colex_endings {
    uint32_t *digits; /* by symbol, the digit of its first character; then the base */
    uint64_t base;
    uint64_t unit;     /* of the highest digit */
    uint64_t *of;      /* by item */
    uint64_t *shorter; /* by item, without the lowest digit */
} colex_endings;

/* As many digits as fit in `bits`, and at least one, for a DFA whose start reaches every state.
 * O(m) a digit. The arrays come from `scratch`. */
colex_status colex_endings_find(colex_scratch *scratch, const colex_automaton *dfa, unsigned bits,
                                colex_endings *endings);

/* The ending of the string of item `from`, followed by `symbol`. */
static inline uint64_t colex_ending_after(const colex_endings *endings, colex_item from,
                                          colex_symbol symbol)
{
    const uint32_t digit = endings->digits[symbol + from % 2] - from % 2;
    return digit * endings->unit + endings->shorter[from];
}

#endif
