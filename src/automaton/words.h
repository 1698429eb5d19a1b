/* Words over an alphabet's symbols, numbered from 0. */
#pragma once

#include "base/memory.h"

/* Push a word's symbols, and then end it. All zero is empty. */
typedef struct colex_words {
    colex_numbers symbols;
    colex_numbers ends;
} colex_words;

colex_status colex_words_end(colex_context *context, colex_words *words);

static inline size_t colex_words_count(const colex_words *words)
{
    return words->ends.count;
}

/* Borrowed, until the list grows. */
colex_numbers colex_words_at(const colex_words *words, size_t index);

void colex_words_release(colex_words *words);
