/* Patterns as text. A character is a symbol; but where the alphabet has words, a pattern is a list.
 */
#pragma once

#include "automaton/labels.h"

typedef struct colex_pattern_reader {
    colex_context *context;
    const colex_alphabet *alphabet;
    colex_symbol ascii[COLEX_ASCII_SIZE];
    bool spaces_separate; /* since no symbol has one */
} colex_pattern_reader;

colex_pattern_reader colex_pattern_reader_make(colex_context *context,
                                               const colex_alphabet *alphabet);

/* Appends the pattern's symbols. It ends with COLEX_NONE at the first that the alphabet lacks. */
colex_status colex_pattern_read(const colex_pattern_reader *reader, colex_span pattern,
                                colex_numbers *symbols);

/* Makes a pattern one symbol longer. */
colex_status colex_pattern_append(colex_context *context, const colex_alphabet *alphabet,
                                  colex_symbol symbol, colex_text *pattern);
