/* The texts that stand for an empty move. Each `epsilon` here is the option of that name in
 * colex_read_options, and may be NULL. */
#pragma once

#include "base/span.h"

/* Whether people write this for an empty move: "ε", "λ", "epsilon", "<eps>" and the like. */
bool colex_names_empty_move(colex_span text);

/* Whether the option makes ordinary symbols of those names. */
bool colex_epsilon_is_none(const char *epsilon);

/* Whether the option names this very text. */
bool colex_is_chosen_epsilon(const char *epsilon, colex_span text);

/* Whether the text is an empty move under the option, by a usual name or by the chosen one. */
bool colex_means_empty_move(const char *epsilon, colex_span text);

/* Whether the text is a character that looks like ε or λ, but is another. */
bool colex_resembles_epsilon(colex_span text);
