/* The text of --help. */
#ifndef COLEX_CLI_HELP_H
#define COLEX_CLI_HELP_H

#include "cli/filters.h"

void cli_help(const cli_filter *filter, FILE *stream);

#endif
