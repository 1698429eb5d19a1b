/* What the parsers of labels share: a place in the text, and the meaning found so far. */
#pragma once

#include "automaton/charset.h"
#include "formats/labels/label_styles.h"

typedef struct colex_cursor {
    colex_context *context;
    colex_labels *labels;
    colex_meaning *meaning;
    colex_span label; /* the whole text */
    colex_span rest;  /* what has not been read */
    colex_label_rules rules;
} colex_cursor;

/* A cursor at the start of `text`. It empties `meaning`. */
colex_cursor colex_cursor_begin(colex_context *context, colex_labels *labels, colex_span text,
                                colex_meaning *meaning);

/* Each adds to the meaning: a symbol, which is an empty move if it has no text; a range; or the
 * characters of `whole` that are not in `excluded`. */
colex_status colex_cursor_symbol(colex_cursor *cursor, colex_span symbol);
colex_status colex_cursor_range(colex_cursor *cursor, colex_char first, colex_char last);
colex_status colex_cursor_complement(colex_cursor *cursor, colex_run whole,
                                     colex_charset *excluded);
void colex_cursor_doubt(colex_cursor *cursor, colex_doubt doubt);

/* COLEX_INVALID: "the label '...' `fault`", with advice. */
colex_status colex_cursor_fail(const colex_cursor *cursor, const char *fault);

/* The styles, each of which reads all the rest. */
colex_status colex_parse_list(colex_cursor *cursor);
colex_status colex_parse_brics(colex_cursor *cursor);
colex_status colex_parse_openfst(colex_cursor *cursor);
colex_status colex_parse_foma(colex_cursor *cursor);
colex_status colex_parse_ragel(colex_cursor *cursor);

/* The parts of a list. The first adds an unquoted word. The second adds what dots stand for, and
 * the item after them, given the two items `before` them, of which the first may be empty. */
colex_status colex_parse_word(colex_cursor *cursor, colex_span word);
colex_status colex_parse_and_so_on(colex_cursor *cursor, const colex_span before[2],
                                   colex_span after);

/* Takes "-", ".." or their like, with the spaces around it. */
bool colex_take_dash(colex_span *text);

/* Whether the text is a set of characters as JFlex writes it, and its parser. */
bool colex_is_jflex_set(colex_span text);
colex_status colex_parse_jflex_set(colex_cursor *cursor);

/* Adds the characters of a bracket class, given without its brackets. */
colex_status colex_parse_class(colex_cursor *cursor, colex_span inside);

/* Whether the text is one character or range, as brics and Lucene write them. */
bool colex_brics_range(colex_span text, colex_run *range);

/* What else a range, the inside of a class, an unquoted word of a list, and a whole list may mean.
 */
colex_doubt colex_range_doubt(colex_run range);
colex_doubt colex_class_doubt(colex_span inside);
colex_doubt colex_word_doubt(colex_span word);
colex_doubt colex_list_doubt(colex_span list);
