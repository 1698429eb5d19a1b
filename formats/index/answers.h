/* The answer to one pattern, as text, JSON or CSV. */
#pragma once

#include "index/finder.h"

typedef enum colex_answer_form { COLEX_AS_TEXT, COLEX_AS_JSON, COLEX_AS_CSV } colex_answer_form;

typedef struct colex_answer_style {
    colex_answer_form form;
    colex_question question;
} colex_answer_style;

/* What comes before the first answer; it may be empty. */
const char *colex_answers_header(colex_answer_style style);

/* `label` is the pattern, or its read's name. `count` is that of its places, which the finder then
 * holds, or else 1 if it was found. */
colex_status colex_answer_append(colex_finder *finder, colex_answer_style style, colex_span label,
                                 size_t count, colex_text *text);
