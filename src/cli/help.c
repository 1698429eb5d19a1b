/* The text of --help. */
#include "cli/options.h"

#include <ctype.h>
#include <string.h>

enum { LINE_WIDTH = 79, HELP_COLUMN = 26 };

/* Fills lines from HELP_COLUMN on, where the cursor already is. */
static void put_wrapped(FILE *stream, const char *text)
{
    for (int column = HELP_COLUMN; *text;) {
        const int word = (int)strcspn(text, " ");
        if (column > HELP_COLUMN && column + 1 + word > LINE_WIDTH) {
            fprintf(stream, "\n%*s", HELP_COLUMN, "");
            column = HELP_COLUMN;
        }
        column += fprintf(stream, "%s%.*s", column > HELP_COLUMN ? " " : "", word, text);
        text += word + (text[word] == ' ');
    }
    fputc('\n', stream);
}

static void put_option(FILE *stream, const cli_filter *filter, const cli_option *option)
{
    int column =
        option->letter ? fprintf(stream, "  -%c, ", option->letter) : fprintf(stream, "%6s", "");
    column += fprintf(stream, "--%s", option->name);
    if (option->argument)
        column += fprintf(stream, " %s", option->argument);
    fprintf(stream, "%*s", HELP_COLUMN - column, "");
    char help[CLI_HELP_SIZE];
    cli_option_help(option, filter, help);
    put_wrapped(stream, help);
}

void cli_help(const cli_filter *filter, FILE *stream)
{
    fprintf(stream, "Usage: %s [OPTION]...%s%s\n%c%s.\n", filter->name,
            *filter->operands ? " " : "", filter->operands, toupper(*filter->summary),
            filter->summary + 1);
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
