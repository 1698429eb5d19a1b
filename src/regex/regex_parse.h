/* From the text of a pattern to its Thompson NFA. The head of regex_parse.c has the grammar. */
#pragma once

#include "regex/thompson.h"

/* The flags after a pattern that apply. i, m, s and x are the options of "(?imsx)". A anchors the
 * pattern at the start. D, as PHP has it, and E, as Snort has it, make $ match only at the very
 * end. */
#define COLEX_REGEX_FLAGS "imsxADE"

typedef struct colex_regex_source {
    const char *text;     /* ends with the pattern; positions in messages count from its start */
    size_t pattern_start; /* the offset of the pattern in `text` */
    colex_span flags;     /* letters, or empty */
    const char *alphabet; /* as for colex_regex() */
} colex_regex_source;

/* Fills an empty NFA, which the caller then finishes with colex_thompson_finish(). COLEX_INVALID
 * for a pattern that is malformed or not supported, and COLEX_LIMIT for one that is too large. The
 * NFA needs its release on failure too. */
colex_status colex_regex_parse(const colex_regex_source *source, colex_thompson *nfa);
