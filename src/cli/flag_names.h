/* The library's messages name an option as a C program gives it. The filters' name the flag. */
#ifndef COLEX_CLI_FLAG_NAMES_H
#define COLEX_CLI_FLAG_NAMES_H

#include "cli/cli.h"

/* Writes the message with "--labels list" in place of "colex_read_options.labels=list", and so on,
 * and returns `named`. */
const char *cli_name_flags(const char *message, char named[CLI_MESSAGE_SIZE]);

#endif
