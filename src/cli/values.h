/* Reading the argument of one option. */
#ifndef COLEX_CLI_VALUES_H
#define COLEX_CLI_VALUES_H

#include "cli/options.h"

/* Sets the option's setting from `text`, which is NULL for a flag and must outlive the settings.
 * COLEX_INVALID says what the option takes. */
colex_status cli_value_set(colex_context *context, const cli_option *option, const char *text,
                           cli_settings *settings);

#endif
