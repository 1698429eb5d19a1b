/* The signs and words by which a transition table marks its states and its columns. */
#pragma once

#include "base/dictionary.h"

/* The first leaves a state's cell with its name alone, and the second gives that name. */
uint8_t colex_take_state_marks(colex_span *cell);
colex_span colex_state_name_in(colex_span cell);

/* The mark that a column of that heading gives by yes and no, or 0. */
uint8_t colex_mark_of_heading(colex_span heading);
bool colex_says_yes(colex_span cell);
bool colex_says_no(colex_span cell);

/* The mark that a line such as "final,q" gives, by its first cell; or 0. */
uint8_t colex_mark_of_keyword(colex_span keyword);

/* Whether a heading is one such as "other" or "Meaning", and a name one such as "dead". */
bool colex_heads_other_symbols(colex_span heading);
bool colex_heads_remarks(colex_span heading);
bool colex_names_dead_state(colex_span name);

/* A set of the names in cells, without their marks. */
colex_status colex_note_state_name(colex_context *context, colex_dictionary *names,
                                   colex_span cell);
bool colex_has_state_name(const colex_dictionary *names, colex_span cell);
