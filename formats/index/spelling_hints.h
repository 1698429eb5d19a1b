/* Warnings about patterns that cannot be found only because of how they are spelled: in lower case
 * for an index in upper case, or as RNA for an index of DNA, or the other way round. */
#pragma once

#include "index/pattern.h"

typedef struct colex_spelling_hints {
    bool is_upper_case; /* the index has capitals, and no small letter */
    /* By byte, the warning that a pattern with it gets. 0 for none, or for one already given. */
    uint8_t hint_of[UINT8_MAX + 1];
} colex_spelling_hints;

colex_spelling_hints colex_spelling_hints_make(const colex_pattern_reader *symbols);

/* Gives each kind of warning once. `label` is the pattern, or its read's name. */
void colex_check_spelling(colex_context *context, colex_spelling_hints *hints, colex_span pattern,
                          colex_span label);
