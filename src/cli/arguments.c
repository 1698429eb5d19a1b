/* Reading a command line. */
#include "cli/options.h"

#include <getopt.h>
#include <string.h>

/* What getopt_long() returns for a filter's first option, by its long name. */
enum { FIRST_CODE = 256 };

typedef struct getopt_tables {
    cli_option_list list;
    struct option names[CLI_MOST_OPTIONS + 1];
    char letters[2 * CLI_MOST_OPTIONS + 2];
} getopt_tables;

static void fill_tables(getopt_tables *self)
{
    char *letter = self->letters;
    *letter++ = ':'; /* tells a missing argument from an unknown option, and silences both */
    for (int i = 0; self->list.items[i]; i++) {
        const cli_option *const option = self->list.items[i];
        self->names[i] = (struct option){
            option->name, option->argument ? required_argument : no_argument, NULL, FIRST_CODE + i};
        if (option->letter)
            *letter++ = option->letter;
        if (option->letter && option->argument)
            *letter++ = ':';
    }
}

static const cli_option *option_of(const getopt_tables *self, int code)
{
    if (code >= FIRST_CODE)
        return self->list.items[code - FIRST_CODE];
    for (const cli_option *const *option = self->list.items; *option && code; option++)
        if ((*option)->letter == code)
            return *option;
    return NULL;
}

/* `word` is the last one that getopt_long() finished. C libraries agree on it only for an unknown
 * long option. */
static colex_status complain(colex_context *context, const cli_filter *filter,
                             const getopt_tables *self, const char *word)
{
    const cli_option *const option = option_of(self, optopt);
    if (option && option->argument && optopt < FIRST_CODE)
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
