/* The vocabulary of tables: the signs and words that mark states, and the words that give a heading
 * or a name a special meaning. Words match in either case. Marks are given as the bits COLEX_START
 * and COLEX_ACCEPTING. */
#pragma once

#include "base/dictionary.h"

/* Takes the marks off both ends of a cell such as "->*q" or "q (final)", and gives them. What is
 * left is the name of the state, which may be empty. */
uint8_t colex_take_state_marks(colex_span *cell);

/* The name that colex_take_state_marks() would leave. */
colex_span colex_state_name_in(colex_span cell);

/* These keep a set of the states that cells name, whatever their marks. A cell that has no name
 * adds nothing. */
colex_status colex_note_state_name(colex_context *context, colex_dictionary *names,
                                   colex_span cell);
bool colex_has_state_name(const colex_dictionary *names, colex_span cell);

/* The mark that a keyword such as "start" or "Accepting states" declares, or 0. */
uint8_t colex_mark_of_keyword(colex_span keyword);

/* The mark that a column of yes and no gives under a heading such as "is_final", or 0. */
uint8_t colex_mark_of_heading(colex_span heading);

/* Whether a cell of such a column says yes, and whether it says no. An empty cell says no. */
bool colex_says_yes(colex_span cell);
bool colex_says_no(colex_span cell);

/* Whether a heading such as "other" stands for all symbols that have no column of their own. */
bool colex_heads_other_symbols(colex_span heading);

/* Whether a heading such as "Meaning" or "Notes" announces a column of remarks. */
bool colex_heads_remarks(colex_span heading);

/* Whether a name such as "trap" or "None" is a usual one for the dead state. */
bool colex_names_dead_state(colex_span name);

/* Whether the text is empty, or is a sign such as "-" or "∅" that stands for no target. */
bool colex_means_no_target(colex_span text);
