/* Patterns as text. A character is a symbol; but where some arc has a word, a pattern is a list.
 *
 * An alphabet may have symbols that no arc has, as an order or a dead state leaves them. They have
 * no bearing on how a pattern is read. */
#pragma once

#include "automaton/labels.h"
#include "index/index.h"

typedef struct colex_pattern_reader {
    colex_context *context;
    const colex_index *index;
    colex_symbol ascii[COLEX_ASCII_SIZE]; /* COLEX_NONE for a character that no arc has */
    bool reads_lists;
    bool spaces_separate; /* the items of a list, since no arc's symbol has a space */
} colex_pattern_reader;

colex_pattern_reader colex_pattern_reader_make(colex_context *context, const colex_index *index);

/* Whether some arc has this character of ASCII. */
static inline bool colex_pattern_may_hold(const colex_pattern_reader *reader, char character)
{
    assert((unsigned char)character < COLEX_ASCII_SIZE);
    return reader->ascii[(unsigned char)character] != COLEX_NONE;
}

/* Appends the pattern's symbols. It ends with COLEX_NONE at the first that no arc has. */
colex_status colex_pattern_read(const colex_pattern_reader *reader, colex_span pattern,
                                colex_numbers *symbols);

/* Makes a pattern longer by the symbol with that text. */
colex_status colex_pattern_append(const colex_pattern_reader *reader, colex_span symbol,
                                  colex_text *pattern);
