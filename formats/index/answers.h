/* The answer to one pattern, as text, JSON or CSV. */
#pragma once

#include "index/finder.h"

typedef enum colex_answer_form { COLEX_AS_TEXT, COLEX_AS_JSON, COLEX_AS_CSV } colex_answer_form;

/* The form called "text", "json" or "csv". NULL is text. */
colex_status colex_answer_form_named(colex_context *context, const char *name,
                                     colex_answer_form *form);

static inline bool colex_question_needs_places(colex_question question)
{
    return question == COLEX_ASK_COUNT || question == COLEX_ASK_PLACES;
}

typedef struct colex_answer_style {
    colex_answer_form form;
    colex_question question;
} colex_answer_style;

/* An answer on its way out. One with many places is written in parts. */
typedef struct colex_search_answer {
    colex_span label; /* the pattern, or its read's name */
    /* If the question needs places, how many the finder holds. Otherwise 1 for yes and 0 for no. */
    size_t count;
    size_t places_written;
    bool is_pending; /* some of it has not been written yet */
} colex_search_answer;

/* What comes before the first answer; it may be empty. */
const char *colex_answers_header(colex_answer_style style);

/* Appends a pending answer to the text. It stops between two places once the text has `most_bytes`,
 * and the answer is then still pending. */
colex_status colex_answer_append(colex_finder *finder, colex_answer_style style,
                                 colex_search_answer *answer, size_t most_bytes, colex_text *text);
