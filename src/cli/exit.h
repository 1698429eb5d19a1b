/* Exit statuses. Of several, an error outranks a limit, which outranks a no. */
#ifndef COLEX_CLI_EXIT_H
#define COLEX_CLI_EXIT_H

typedef enum cli_exit { CLI_EXIT_DONE, CLI_EXIT_NO, CLI_EXIT_ERROR, CLI_EXIT_LIMIT } cli_exit;

static inline cli_exit cli_exit_worse(cli_exit a, cli_exit b)
{
    if (a == CLI_EXIT_ERROR || b == CLI_EXIT_ERROR)
        return CLI_EXIT_ERROR;
    return a > b ? a : b;
}

#endif
