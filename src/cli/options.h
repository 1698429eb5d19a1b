/* The one table of options. Parsing, --help, the man pages and the completion all come from it. */
#ifndef COLEX_CLI_OPTIONS_H
#define COLEX_CLI_OPTIONS_H

#include "cli/filters.h"
#include "formats/reader.h"

/* What a command line asks for. An option that is absent and has no default is zero. */
typedef struct cli_settings {
    char **operands;
    size_t operand_count;

    colex_read_options read;
    const char *to;
    const char *output;
    bool renumber;
    uint64_t max_states;
    uint64_t max_memory;
    double timeout;
    bool quiet;
    bool verbose;
    bool help;
    bool version;

    bool keep_nfa;
    uint64_t p;
    bool wheeler;
    uint64_t engine; /* a colex_engine */
    uint64_t threads;
    colex_shard shard;
    bool merge;
    bool witness_only;
    bool portable;
    bool recheck;
    const char *patterns;
    const char *alphabet;
    bool binary;
    uint64_t family; /* a colex_family */
    uint64_t states;
    uint64_t symbols;
    double density;
    uint64_t seed;
    uint64_t count;
} cli_settings;

/* How an argument is read, and the type of the setting that gets it. */
typedef enum cli_type {
    CLI_FLAG,     /* bool; it takes no argument */
    CLI_TEXT,     /* const char *; `choices` are offered, and the library judges */
    CLI_PATH,     /* const char * */
    CLI_FORMAT,   /* const char *; the choices are the formats that hold the filter's output */
    CLI_CHOICE,   /* uint64_t: its place among `choices`, from 0 */
    CLI_NUMBER,   /* uint64_t from `least` to `most` */
    CLI_BYTES,    /* uint64_t, with a unit */
    CLI_SECONDS,  /* double, with a unit */
    CLI_FRACTION, /* double from 0 to 1 */
    CLI_SHARD     /* colex_shard */
} cli_type;

typedef struct cli_option {
    const char *name;
    char letter; /* or 0 */
    cli_type type;
    size_t offset;        /* of its setting */
    unsigned filters;     /* an OR of cli_filter_id */
    const char *argument; /* what the help calls it; NULL for a flag */
    const char *fallback; /* the default, which is parsed like an argument; or NULL */
    const char *choices;  /* with spaces between them; or NULL */
    uint64_t least;
    uint64_t most;
    const char *help;
} cli_option;

enum { CLI_MOST_OPTIONS = 48 };

/* The options of one filter, in the order that help shows them; NULL follows the last. */
typedef struct cli_option_list {
    const cli_option *items[CLI_MOST_OPTIONS + 1];
} cli_option_list;

cli_option_list cli_options_of(const cli_filter *filter);

/* The option's choices in this filter, or NULL. They may be put in `room`. */
const char *cli_option_choices(const cli_option *option, const cli_filter *filter,
                               char room[COLEX_FORMAT_LIST_SIZE]);

enum { CLI_HELP_SIZE = 512 };

/* The option's help, followed by its choices and its default. */
void cli_option_help(const cli_option *option, const cli_filter *filter, char help[CLI_HELP_SIZE]);

#endif
