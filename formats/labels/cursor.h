/* What the parsers of labels share: a place in the text, and the meaning found so far. */
#ifndef COLEX_CURSOR_H
#define COLEX_CURSOR_H

#include "formats/labels/label_styles.h"

typedef struct colex_cursor {
    colex_context *context;
    colex_labels *labels;
    colex_meaning *meaning;
    colex_span label; /* the whole text */
    colex_span rest;  /* what has not been read */
} colex_cursor;

/* Each adds to the meaning. A symbol with no text is an empty move. */
colex_status colex_cursor_symbol(colex_cursor *cursor, colex_span symbol);
colex_status colex_cursor_range(colex_cursor *cursor, colex_char first, colex_char last);
void colex_cursor_doubt(colex_cursor *cursor, colex_doubt doubt);

/* COLEX_INVALID: "the label '...' `fault`", and how --labels helps. */
colex_status colex_cursor_fail(const colex_cursor *cursor, const char *fault);

/* The styles, each of which reads all the rest. */
colex_status colex_parse_list(colex_cursor *cursor);
colex_status colex_parse_brics(colex_cursor *cursor);
colex_status colex_parse_openfst(colex_cursor *cursor);
colex_status colex_parse_foma(colex_cursor *cursor);
colex_status colex_parse_ragel(colex_cursor *cursor);

/* Adds the characters of a bracket class, given without its brackets. */
colex_status colex_parse_class(colex_cursor *cursor, colex_span inside);

/* Whether the text is one character or range, as brics and Lucene write them. */
bool colex_brics_range(colex_span text, colex_run *range);

/* What else a range, an unquoted word of a list, and a whole list may mean. */
colex_doubt colex_range_doubt(colex_run range);
colex_doubt colex_word_doubt(colex_span word);
colex_doubt colex_list_doubt(colex_span list);

#endif
