/* Reading a command line. */
#include "cli/options.h"

#include <getopt.h>
#include <string.h>

/* The code that getopt_long() returns for a short option is its letter. For a long option it is
 * this plus the option's index in the filter's list. */
enum { FIRST_LONG_CODE = 256 };

typedef struct getopt_tables {
    cli_option_list list;
    struct option names[CLI_MOST_OPTIONS + 1];
    char letters[2 * CLI_MOST_OPTIONS + 2];
} getopt_tables;

static void add_letter(getopt_tables *self, char letter)
{
    self->letters[strlen(self->letters)] = letter;
}

/* Fills the zeroed names and letters from the list. */
static void fill_tables(getopt_tables *self)
{
    add_letter(self, ':'); /* a colon at the front keeps getopt_long() from printing messages */
    for (int i = 0; self->list.items[i]; i++) {
        const cli_option *const option = self->list.items[i];
        self->names[i] =
            (struct option){.name = option->name,
                            .has_arg = option->argument ? required_argument : no_argument,
                            .val = FIRST_LONG_CODE + i};
        if (option->letter)
            add_letter(self, option->letter);
        if (option->letter && option->argument)
            add_letter(self, ':');
    }
}

/* NULL if the code is that of no option. */
static const cli_option *option_of(const getopt_tables *self, int code)
{
    if (code == 0)
        return NULL;
    if (code >= FIRST_LONG_CODE)
        return self->list.items[code - FIRST_LONG_CODE];
    for (const cli_option *const *option = self->list.items; *option; option++)
        if ((*option)->letter == code)
            return *option;
    return NULL;
}

/* Says why getopt_long() refused an option. It leaves the option's code in `optopt`, or 0 for an
 * unknown long option. Only in that case do C libraries agree that the option is `word`, the last
 * word that they finished. */
static colex_status complain(colex_context *context, const cli_filter *filter,
                             const getopt_tables *self, const char *word)
{
    const cli_option *const option = option_of(self, optopt);
    if (option && option->argument && optopt < FIRST_LONG_CODE)
        return colex_fail(context, COLEX_INVALID, "-%c needs an argument; give %s", option->letter,
                          option->argument);
    if (option && option->argument)
        return colex_fail(context, COLEX_INVALID, "--%s needs an argument; give %s", option->name,
                          option->argument);
    if (option)
        return colex_fail(context, COLEX_INVALID, "--%s takes no argument; leave it out",
                          option->name);
    if (!optopt)
        return colex_fail(context, COLEX_INVALID,
                          "unknown or ambiguous option '%.60s'; see %s --help", word, filter->name);
    return colex_fail(context, COLEX_INVALID,
                      "unknown option '-%c'; see %s --help, or put -- before an operand that "
                      "begins with -",
                      optopt, filter->name);
}

colex_status cli_arguments_parse(colex_context *context, const cli_filter *filter, int argc,
                                 char **argv, cli_settings *settings)
{
    getopt_tables self = {.list = cli_options_of(filter)};
    fill_tables(&self);
    for (const cli_option *const *option = self.list.items; *option; option++)
        if ((*option)->fallback)
            CLI_TRY(cli_value_set(context, filter, *option, (*option)->fallback, settings));
    while (!settings->help && !settings->version) {
        const int code = getopt_long(argc, argv, self.letters, self.names, NULL);
        if (code == -1)
            break;
        const cli_option *const option = option_of(&self, code);
        if (!option)
            return complain(context, filter, &self, argv[optind - 1]);
        CLI_TRY(cli_value_set(context, filter, option, optarg, settings));
    }
    settings->operands = argv + optind;
    settings->operand_count = (size_t)(argc - optind);
    return COLEX_OK;
}
