/* An ordered alphabet. Its symbols are words and *runs*, which colex.h calls ranges: the labels of
 * a file may overlap, and the runs are the disjoint pieces into which they cut each other. */
#pragma once

#include "base/text.h"

typedef struct colex_run {
    colex_char first; /* COLEX_NONE for a word */
    colex_char last;
} colex_run;

typedef struct colex_alphabet {
    colex_symbol count;
    colex_run *runs;
    /* A symbol's word, or a character of its run, printable if one is. It stands for the symbol
     * wherever any of its characters would do. */
    colex_strings samples;
    colex_symbol *natural_order; /* the symbols in natural order */
    bool natural; /* whether that is their order; if not, a writer has to record it */
    bool has_words;
} colex_alphabet;

/* Natural order: by code point, but runs of digits compare as numbers. 0 only for equal texts. */
int colex_natural_compare(colex_span a, colex_span b);

/* The symbol that is this word or holds this character, or COLEX_NONE. O(log count). */
colex_symbol colex_alphabet_find(const colex_alphabet *alphabet, colex_span text);

/* Fills a zeroed alphabet. On failure it still needs its release. */
colex_status colex_alphabet_copy(colex_context *context, const colex_alphabet *source,
                                 colex_alphabet *copy);
void colex_alphabet_release(colex_alphabet *alphabet);

static inline bool colex_symbol_is_word(const colex_alphabet *alphabet, colex_symbol symbol)
{
    assert(symbol < alphabet->count);
    return alphabet->runs[symbol].first == COLEX_NONE;
}

/* How many characters the run has; 1 for a word. */
static inline uint32_t colex_symbol_size(const colex_alphabet *alphabet, colex_symbol symbol)
{
    return alphabet->runs[symbol].last - alphabet->runs[symbol].first + 1;
}

static inline colex_span colex_symbol_text(const colex_alphabet *alphabet, colex_symbol symbol)
{
    return colex_strings_at(&alphabet->samples, symbol);
}
