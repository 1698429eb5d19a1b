/* The filters, as --help, the man pages and the completion describe them. */
#ifndef COLEX_CLI_FILTERS_H
#define COLEX_CLI_FILTERS_H

#include "cli/exit.h"
#include "formats/writer.h"

/* One bit each, so that an option can name the filters that take it. */
typedef enum cli_filter_id {
    CLI_DOT2DFA = 1 << 0,
    CLI_MINIMIZE = 1 << 1,
    CLI_INTERVALS = 1 << 2,
    CLI_POWER = 1 << 3,
    CLI_DETWIDTH = 1 << 4,
    CLI_REGEX = 1 << 5,
    CLI_SAT = 1 << 6,
    CLI_RANDOM = 1 << 7,
    CLI_NARROW = 1 << 8,
    CLI_VERIFY = 1 << 9
} cli_filter_id;

enum { CLI_FILTERS = 10 };

typedef struct cli_filter {
    cli_filter_id id;
    colex_kind kind; /* of the documents that it writes */
    const char *name;
    const char *operands;
    const char *summary; /* a phrase in lower case */
    const char *no;      /* what exit status 1 means; NULL if it is never given */
} cli_filter;

extern const cli_filter cli_filters[CLI_FILTERS];

const cli_filter *cli_filter_of(cli_filter_id id);

/* What an exit status of the filter means, or NULL if it never gives that one. */
const char *cli_filter_meaning(const cli_filter *filter, cli_exit status);

#endif
