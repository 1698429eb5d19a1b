/* A list of words over an alphabet's symbols, numbered from 0 and kept in one array. */
#pragma once

#include "base/memory.h"

/* Push a word's symbols, and then end it. All zero is empty. */
typedef struct colex_words {
    colex_numbers symbols; /* of all the words, one word after another */
    colex_numbers ends;    /* by word: its end in `symbols`, where the next one begins */
} colex_words;

/* Adds the word of the symbols that were pushed since the word before it. There may be none. */
colex_status colex_words_end(colex_context *context, colex_words *words);

static inline size_t colex_words_count(const colex_words *words)
{
    return words->ends.count;
}

/* The symbols of one word. They are borrowed, and valid until the list grows. */
colex_numbers colex_words_at(const colex_words *words, size_t index);

void colex_words_release(colex_words *words);
