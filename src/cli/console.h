/* Everything that goes to standard error: messages, warnings, stages and progress. */
#pragma once

#include "cli/cli.h"

#include <stdarg.h>

typedef struct cli_console {
    const char *filter; /* its name, which begins every line */
    bool quiet;
    bool verbose;
    double progress_from; /* when progress begins to show, on cli_now()'s clock; 0 for never */
    int progress_columns; /* the width of the line of progress on the screen; 0 if there is none */
    /* The item whose turn it is, such as "file:line", which goes before each message. It is empty
     * between turns, since a reader's messages name their own file and line. */
    char location[CLI_MESSAGE_SIZE];
} cli_console;

/* Progress shows from a second after this call, and only on a terminal. */
void cli_console_start(cli_console *console, bool quiet, bool verbose);

/* Formats a message of the filter's own as one safe line, whatever its arguments hold. */
void cli_format_line(char text[CLI_MESSAGE_SIZE], const char *format, va_list arguments)
    CLI_PRINTF(2, 0);

/* Writes "filter: location: text". */
void cli_console_say(cli_console *console, const char *text);

/* Erases the line of progress, before something else may reach the terminal. */
void cli_console_erase(cli_console *console);

/* A colex_message_listener, whose data is the console. */
void cli_console_listen(void *data, colex_notice notice, const colex_message *message);

/* A notice of the filter's own, shown as the library's are. */
void cli_console_notify(cli_console *console, colex_notice notice, const char *format, ...)
    CLI_PRINTF(3, 4);
