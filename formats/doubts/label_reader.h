/* Reading the labels of a drawing or a table, and saying so where another reading is as likely.
 * docs/internals/format-dot.md has the labels that are read without a warning. */
#pragma once

#include "formats/interface/parser.h"

/* Where one of the builder's labels first came, and whether it stood bare there. */
typedef struct colex_label_origin {
    size_t line;
    bool bare;
} colex_label_origin;

/* The first label with a doubt that the rest of the file may yet settle. */
typedef struct colex_open_doubt {
    size_t line; /* 0 if there is none */
    colex_text label;
} colex_open_doubt;

/* Set `draft`, and zero the rest. */
typedef struct colex_label_reader {
    colex_draft *draft;
    colex_meaning meaning; /* of the last label */
    COLEX_VECTOR(colex_label_origin) origins;
    colex_doubts warned;         /* the caller may add those that it has ruled out */
    size_t empty_move_line;      /* the first with ε or its like, or 0 */
    bool writes_empty_moves;     /* by a name, such as ε or eps, and not by a blank */
    colex_open_doubt wildcard;   /* "other", "Σ" */
    colex_open_doubt empty_word; /* "empty", "τ" */
} colex_label_reader;

void colex_label_reader_release(colex_label_reader *reader);

/* Replaces `meaning`. Each kind of doubt gets one warning a file, or a refusal. `more` has those
 * that the caller knows of. */
colex_status colex_read_label(colex_label_reader *reader, colex_label_style style, colex_span text,
                              size_t line, colex_doubts more);

/* The doubts that only the whole automaton can settle, once all transitions are in. The first is
 * about words that may be strings; `numbered` says that symbols are likely to be numbers. The
 * second is about signs and words that may be empty moves or wildcards. It may make a sign an empty
 * move, and must come last. */
colex_status colex_check_words(const colex_label_reader *reader, bool numbered);
colex_status colex_check_signs(const colex_label_reader *reader);
