/* The answer to one pattern, as text, JSON or CSV. */
#pragma once

#include "index/finder.h"

typedef enum colex_answer_form { COLEX_AS_TEXT, COLEX_AS_JSON, COLEX_AS_CSV } colex_answer_form;

/* The form called "text", "json" or "csv". NULL is text. */
colex_status colex_answer_form_named(colex_context *context, const char *name,
                                     colex_answer_form *form);

typedef struct colex_answer_style {
    colex_answer_form form;
    colex_question question;
} colex_answer_style;

/* An answer on its way out. One with many places is written in parts. */
typedef struct colex_search_answer {
    colex_span label; /* the pattern, or its read's name */
    size_t count;     /* of its places, which the finder then holds; or else 1 if it was found */
    size_t places_written;
    bool is_pending; /* some of it has not been written yet */
} colex_search_answer;

/* What comes before the first answer; it may be empty. */
const char *colex_answers_header(colex_answer_style style);

/* Appends a pending answer to the text. It stops between two places once the text has `most_bytes`,
 * and the answer is then still pending. */
colex_status colex_answer_append(colex_finder *finder, colex_answer_style style,
                                 colex_search_answer *answer, size_t most_bytes, colex_text *text);
