/* Reading a command line. */
#ifndef COLEX_CLI_ARGUMENTS_H
#define COLEX_CLI_ARGUMENTS_H

#include "cli/options.h"

/* Fills zeroed settings with the defaults, the options and the operands, which point into `argv`.
 * It stops at --help or --version. */
colex_status cli_arguments_parse(colex_context *context, const cli_filter *filter, int argc,
                                 char **argv, cli_settings *settings);

#endif
