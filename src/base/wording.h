/* The words in which messages name the options that would help. A context starts with the names
 * that a C program uses, and a front end replaces them with its own. */
#pragma once

#include "base/macros.h"
#include "base/span.h"

enum {
    COLEX_OPTIONS = COLEX_OPTION_INDEX + 1, /* that is the last in colex.h */
    COLEX_WORDS_SIZE = 128
};

typedef struct colex_option_words {
    char alone[COLEX_WORDS_SIZE];        /* as in "use --start" */
    char before_value[COLEX_WORDS_SIZE]; /* as in "use --start q0", with the space */
} colex_option_words;

typedef struct colex_wording {
    colex_option_words of[COLEX_OPTIONS];
} colex_wording;

/* The words for a C program. */
colex_wording colex_default_wording(void);

/* The option that colex_option_name() calls `name`, or COLEX_OPTION_NONE. */
colex_option colex_option_named(colex_span name);
