/* Any text passes for a list of words. These doubts tell of a file that is more likely something
 * else: sequences, a spelling dictionary, or words with a count or a gloss beside them. */
#pragma once

#include "formats/io/input.h"

typedef enum colex_line_shape {
    COLEX_LINE_PADDED,   /* it has a tab, or a space at either end */
    COLEX_LINE_COMMENT,  /* "# text" */
    COLEX_LINE_HEADER,   /* ">name" or "@name" */
    COLEX_LINE_SEQUENCE, /* letters alone, just after such a header */
    COLEX_LINE_NUMBER,
    COLEX_LINE_FLAGGED, /* "word/FLAGS" */
    COLEX_LINE_COLUMNS, /* "word 12", "word,noun" or "word: gloss" */
    COLEX_LINE_QUOTED,
    COLEX_LINE_SHAPES
} colex_line_shape;

typedef struct colex_shape_tally {
    size_t count;
    size_t first_word; /* these two are of the first line that has the shape */
    size_t first_line;
} colex_shape_tally;

/* Before the first line, all but `input` must be zero. */
typedef struct colex_word_doubts {
    const colex_input *input;
    size_t words;        /* how many were added */
    bool follows_header; /* the last line added was a COLEX_LINE_HEADER */
    colex_shape_tally shapes[COLEX_LINE_SHAPES];
} colex_word_doubts;

/* Takes each line that is not empty, in order. */
void colex_word_doubts_add(colex_word_doubts *doubts, colex_span word, size_t line);

/* Gives one warning at the most. `words` are the lines that were added. */
void colex_word_doubts_warn(const colex_word_doubts *doubts, const colex_strings *words);
