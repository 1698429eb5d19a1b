/* The library's messages name an option as a C program gives it. The filters' name the flag. */
#pragma once

#include "cli/cli.h"

/* Writes the message with "--labels list" in place of "colex_read_options.labels=list", and so on,
 * and returns `named`. */
const char *cli_name_flags(const char *message, char named[CLI_MESSAGE_SIZE]);
