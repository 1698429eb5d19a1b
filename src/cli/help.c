/* The text of --help. */
#include "cli/options.h"

#include <ctype.h>
#include <string.h>

enum { LINE_WIDTH = 79, HELP_COLUMN = 26 };

/* Fills lines from HELP_COLUMN on, where the cursor already is. */
static void put_wrapped(FILE *stream, const char *text)
{
    int column = HELP_COLUMN;
    while (*text) {
        const int length = (int)strcspn(text, " ");
        if (column > HELP_COLUMN && column + 1 + length > LINE_WIDTH) {
            fprintf(stream, "\n%*s", HELP_COLUMN, "");
            column = HELP_COLUMN;
        }
        column += fprintf(stream, "%s%.*s", column > HELP_COLUMN ? " " : "", length, text);
        text += length;
        if (*text == ' ')
            text++;
    }
    fputc('\n', stream);
}

static void put_option(FILE *stream, const cli_filter *filter, const cli_option *option)
{
    const char letter[] = {'-', option->letter, ',', '\0'};
    int column = fprintf(stream, "  %3s --%s", option->letter ? letter : "", option->name);
    if (option->argument)
        column += fprintf(stream, " %s", option->argument);
    fprintf(stream, "%*s", HELP_COLUMN - column, "");
    char help[CLI_HELP_SIZE];
    cli_option_help(option, filter, help);
    put_wrapped(stream, help);
}

void cli_help(const cli_filter *filter, FILE *stream)
{
    fprintf(stream, "Usage: %s [OPTION]...%s%s\n", filter->name, *filter->operands ? " " : "",
            filter->operands);
    fprintf(stream, "%c%s.\n", toupper(*filter->summary), filter->summary + 1);
    if (strstr(filter->operands, "FILE"))
        fputs("With no FILE, or for -, read standard input.\n", stream);
    fputc('\n', stream);
    const cli_option_list list = cli_options_of(filter);
    for (const cli_option *const *option = list.items; *option; option++)
        put_option(stream, filter, *option);
    fputs("\nExit status:\n", stream);
    for (cli_exit status = CLI_EXIT_DONE; status <= CLI_EXIT_LIMIT; status++)
        if (cli_filter_meaning(filter, status))
            fprintf(stream, "  %d  %s\n", (int)status, cli_filter_meaning(filter, status));
    fprintf(stream, "\nThe manual: man %s, and man 7 colex.\n", filter->name);
}
