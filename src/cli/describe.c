/* A tool of the build, which adds what the tables of filters, options and formats say to the text
 * on standard input:
 *
 *     describe man NAME < docs/man/NAME.man
 *     describe completion < src/cli/completion.bash */
#include "cli/options.h"

#include <stdlib.h>
#include <string.h>

/* ---- Man pages ---- */

static void put_roff(const char *text)
{
    for (; *text; text++) {
        if (*text == '-')
            fputs("\\-", stdout);
        else if (*text == '\\')
            fputs("\\e", stdout);
        else
            putchar(*text);
    }
}

static void put_heading(const char *name, int section, const char *summary)
{
    printf(".TH %s %d \"\" \"colex %s\" \"colex manual\"\n.nh\n.ad l\n.SH NAME\n", name, section,
           colex_version());
    put_roff(name);
    fputs(" \\- ", stdout);
    put_roff(summary);
    putchar('\n');
}

static void put_option(const cli_filter *filter, const cli_option *option)
{
    fputs(".TP\n", stdout);
    if (option->letter)
        printf("\\fB\\-%c\\fR, ", option->letter);
    fputs("\\fB\\-\\-", stdout);
    put_roff(option->name);
    if (option->argument)
        printf(" \\fI%s", option->argument);
    fputs("\\fR\n", stdout);
    char help[CLI_HELP_SIZE];
    cli_option_help(option, filter, help);
    put_roff(help);
    putchar('\n');
}

static void put_options(const cli_filter *filter)
{
    puts(".SH OPTIONS");
    const cli_option_list list = cli_options_of(filter);
    for (const cli_option *const *option = list.items; *option; option++)
        put_option(filter, *option);
    puts(".SH EXIT STATUS");
    for (cli_exit status = CLI_EXIT_DONE; status <= CLI_EXIT_LIMIT; status++)
        if (cli_filter_meaning(filter, status))
            printf(".TP\n.B %d\n%s\n", (int)status, cli_filter_meaning(filter, status));
}

static void put_filters(void)
{
    puts(".SH FILTERS");
    for (size_t i = 0; cli_filter_at(i); i++) {
        const cli_filter *const filter = cli_filter_at(i);
        fputs(".TP\n.BR ", stdout);
        put_roff(filter->name);
        fputs(" (1)\n", stdout);
        put_roff(filter->summary);
        putchar('\n');
    }
}

static void put_formats(void)
{
    puts(".SH FORMATS");
    for (size_t i = 0; colex_format_at(i); i++) {
        const colex_format *const format = colex_format_at(i);
        printf(".TP\n.B %s\n", format->name);
        put_roff(format->summary);
        printf(" (%s%s%s)\n", format->parser ? "read" : "",
               format->parser && format->printer ? " and " : "", format->printer ? "written" : "");
    }
}

/* The generated sections go before the examples. `filter` is NULL for the overview. */
static void put_page(const cli_filter *filter)
{
    if (filter) {
        put_heading(filter->name, 1, filter->summary);
        fputs(".SH SYNOPSIS\n.B ", stdout);
        put_roff(filter->name);
        printf("\n[OPTION]... %s\n", filter->operands);
    } else {
        put_heading("colex", 7, "filters for the co-lex width of regular languages");
    }
    char line[BUFSIZ];
    while (fgets(line, sizeof line, stdin)) {
        const bool at_examples = strcmp(line, ".SH EXAMPLES\n") == 0;
        if (at_examples && filter) {
            put_options(filter);
        } else if (at_examples) {
            put_filters();
            put_formats();
        }
        fputs(line, stdout);
    }
}

/* ---- Completion ---- */

static void put_arguments(const cli_filter *filter, const cli_option *option)
{
    char offer[CLI_HELP_SIZE];
    snprintf(offer, sizeof offer, "%s", option->type == CLI_PATH ? "FILE" : "");
    cli_append_choices(option, filter, " ", offer);
    if (option->letter)
        printf("        [-%c]='%s'\n", option->letter, offer);
    printf("        [--%s]='%s'\n", option->name, offer);
}

/* Writes the function for one filter. completion.bash explains the two variables that it sets. */
static void put_completion(size_t number)
{
    const cli_filter *const filter = cli_filter_at(number);
    const cli_option_list list = cli_options_of(filter);
    printf("\n_colex_filter_%zu() {\n    local options='", number);
    for (const cli_option *const *option = list.items; *option; option++) {
        if ((*option)->letter)
            printf("-%c ", (*option)->letter);
        printf("--%s%s", (*option)->name, option[1] ? " " : "");
    }
    puts("'\n    local -A arguments=(");
    for (const cli_option *const *option = list.items; *option; option++)
        if ((*option)->argument)
            put_arguments(filter, *option);
    printf("    )\n    _colex_complete\n}\ncomplete -F _colex_filter_%zu %s\n", number,
           filter->name);
}

static void put_completions(void)
{
    char line[BUFSIZ];
    while (fgets(line, sizeof line, stdin))
        fputs(line, stdout);
    for (size_t i = 0; cli_filter_at(i); i++)
        put_completion(i);
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "completion") == 0) {
        put_completions();
    } else if (argc == 3 && strcmp(argv[1], "man") == 0 &&
               (cli_filter_named(argv[2]) || strcmp(argv[2], "colex") == 0)) {
        put_page(cli_filter_named(argv[2]));
    } else {
        fputs("usage: describe man FILTER|colex, or describe completion\n", stderr);
        return EXIT_FAILURE;
    }
    return fflush(stdout) == 0 && !ferror(stdout) && !ferror(stdin) ? EXIT_SUCCESS : EXIT_FAILURE;
}
