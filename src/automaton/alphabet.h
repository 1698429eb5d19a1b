/* An ordered alphabet. A symbol is a number from 0, and a lesser number is a lesser symbol.
 *
 * A symbol stands either for a word, such as "coin", or for a range: consecutive characters on
 * which every state acts alike. A single character is a range too. The ranges of an alphabet are
 * disjoint, and no word sorts between two characters of one range. */
#pragma once

#include "base/text.h"

/* The characters from `first` to `last`, both included. For a word, both are COLEX_NONE. */
typedef struct colex_range {
    colex_char first;
    colex_char last;
} colex_range;

static inline bool colex_range_is_word(colex_range range)
{
    return range.first == COLEX_NONE;
}

typedef struct colex_alphabet {
    colex_symbol count;
    colex_range *ranges; /* by symbol */
    /* By symbol: its word, or a character of its range, which is printable if any is. This text
     * stands for the symbol wherever any of its characters would do. */
    colex_strings samples;
    colex_symbol *natural_order; /* the symbols, sorted by colex_natural_compare() */
    bool natural;   /* whether that is the alphabet's order; if not, a writer has to record it */
    bool has_words; /* whether any symbol is a word */
} colex_alphabet;

/* Natural order goes by code point, except that consecutive digits compare as a number, so that "9"
 * comes before "10". The result has the sign that strcmp()'s has, and is 0 only for equal texts. */
int colex_natural_compare(colex_span a, colex_span b);

/* The symbol that is this word or holds this character, or COLEX_NONE. O(log count). */
colex_symbol colex_alphabet_find(const colex_alphabet *alphabet, colex_span text);

/* Fills a zeroed alphabet. On failure it still needs its release. */
colex_status colex_alphabet_copy(colex_context *context, const colex_alphabet *source,
                                 colex_alphabet *copy);

/* Leaves it all zero. */
void colex_alphabet_release(colex_alphabet *alphabet);

static inline bool colex_symbol_is_word(const colex_alphabet *alphabet, colex_symbol symbol)
{
    assert(symbol < alphabet->count);
    return colex_range_is_word(alphabet->ranges[symbol]);
}

/* How many characters the symbol's range has; 1 for a word. */
static inline uint32_t colex_symbol_size(const colex_alphabet *alphabet, colex_symbol symbol)
{
    return alphabet->ranges[symbol].last - alphabet->ranges[symbol].first + 1;
}

/* The symbol's word, or one character of its range. A NUL follows it. */
static inline colex_span colex_symbol_text(const colex_alphabet *alphabet, colex_symbol symbol)
{
    return colex_strings_at(&alphabet->samples, symbol);
}
