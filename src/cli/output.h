/* Where results go. A regular file is written under a temporary name in its folder and then
 * renamed, so it appears whole or not at all. A device, a FIFO or an open descriptor is written
 * directly. */
#pragma once

#include "cli/cli.h"

#include <limits.h>

typedef struct cli_output {
    FILE *stream;
    const char *name;         /* for messages */
    char target[PATH_MAX];    /* the name, with symbolic links followed */
    char temporary[PATH_MAX]; /* empty where the stream is written directly */
} cli_output;

/* Opens a zeroed output, which must then stay where it is. NULL and "-" are standard output. */
colex_status cli_output_open(colex_context *context, cli_output *output, const char *path);

/* Whether it goes to a temporary file, so that what was written can still be thrown away. */
static inline bool cli_output_is_temporary(const cli_output *output)
{
    return *output->temporary != '\0';
}

/* Whether the output would replace the file that `input` reads. */
bool cli_output_replaces(const cli_output *output, FILE *input);

/* Closes the output, also after its opening failed. A temporary file is renamed to the target if
 * `keep`, and is removed otherwise. */
colex_status cli_output_close(colex_context *context, cli_output *output, bool keep);
