/* The table of filters, from which --help, the man pages and the completion describe them. */
#pragma once

#include "cli/cli.h"

typedef struct cli_filter {
    const char *name;          /* also of its file in main/, and of its man page */
    colex_kind kind;           /* of the documents that it writes, if any */
    const char *operands;      /* as the line of usage shows them */
    const char *summary;       /* a phrase in lower case */
    const char *options;       /* their keys or long names, each with a space before it */
    const char *meaning_of_no; /* what exit status 1 means; NULL if it is never given */
} cli_filter;

/* Each gives NULL if there is none. */
const cli_filter *cli_filter_at(size_t index);
const cli_filter *cli_filter_named(const char *name);

/* What an exit status of the filter means, or NULL if it never gives that one. */
const char *cli_filter_meaning(const cli_filter *filter, cli_exit status);
