/* How a transition table marks its start and its accepting states. */
#pragma once

#include "base/context.h"
#include "base/span.h"

/* The first leaves a state's cell with its name alone, and the second gives that name. */
uint8_t colex_take_state_marks(colex_span *cell);
colex_span colex_state_name_in(colex_span cell);

/* The mark that a column of that heading gives by yes and no, or 0. */
uint8_t colex_mark_of_heading(colex_span heading);
bool colex_says_yes(colex_span cell);
bool colex_says_no(colex_span cell);

/* The mark that a line such as "final,q" gives, by its first cell; or 0. */
uint8_t colex_mark_of_keyword(colex_span keyword);
