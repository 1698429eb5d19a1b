/* How the library's messages name the filters' flags. */
#pragma once

#include "cli/cli.h"

/* Makes the context's messages name each option by its flag, or by its filter. */
void cli_word_options(colex_context *context);
