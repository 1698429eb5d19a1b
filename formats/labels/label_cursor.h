/* What the parsers of labels share: a position in the text, and the meaning found so far. */
#pragma once

#include "automaton/charset.h"
#include "formats/labels/label_meaning.h"
#include "formats/labels/label_rules.h"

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

/* Each adds to the meaning: a symbol, which is an empty move if it has no text; an empty move; a
 * range, which is refused if it descends; or the characters of `whole` outside `excluded`. */
colex_status colex_cursor_symbol(colex_cursor *cursor, colex_span symbol);
colex_status colex_cursor_empty_move(colex_cursor *cursor);
colex_status colex_cursor_range(colex_cursor *cursor, colex_char first, colex_char last);
colex_status colex_cursor_complement(colex_cursor *cursor, colex_range whole,
                                     colex_charset *excluded);

/* Adds a doubt to the meaning. COLEX_DOUBT_NONE may be given too. */
void colex_cursor_doubt(colex_cursor *cursor, colex_doubt doubt);

/* COLEX_INVALID: "the label '...' `fault`", with advice. */
colex_status colex_cursor_fail(const colex_cursor *cursor, const char *fault);
