#include "cli/options.h"

#include <assert.h>
#include <string.h>

enum {
    ALL = (1 << CLI_FILTERS) - 1,
    READERS = CLI_DOT2DFA | CLI_MINIMIZE | CLI_INTERVALS | CLI_POWER | CLI_DETWIDTH | CLI_NARROW,
    WRITERS = ALL & ~CLI_VERIFY,
    MOST_THREADS = 1024
};

#define SETS(field) offsetof(cli_settings, field)

/* clang-format off */
static const cli_option table[] = {
    {"keep-nfa", 0, CLI_FLAG, SETS(keep_nfa), CLI_DOT2DFA,
     .help = "convert the format and change nothing else"},

    {"power", 'p', CLI_NUMBER, SETS(p), CLI_POWER, "P", "2", .least = 2, .most = COLEX_MOST_STATES,
     .help = "the states of B are the sets of P overlapping states"},

    {"below", 'p', CLI_NUMBER, SETS(p), CLI_DETWIDTH, "P", .least = 2, .most = COLEX_MOST_STATES,
     .help = "ask only whether the width is below P"},
    {"wheeler", 0, CLI_FLAG, SETS(wheeler), CLI_DETWIDTH,
     .help = "ask only whether the language is Wheeler, as -p 2 does"},
    {"witness-only", 0, CLI_FLAG, SETS(witness_only), CLI_DETWIDTH,
     .help = "draw the witness's cycles alone"},
    {"engine", 0, CLI_CHOICE, SETS(engine), CLI_DETWIDTH, "NAME", "auto",
     .choices = "auto image sweep dfs grow", .help = "the search"},
    {"shard", 0, CLI_SHARD, SETS(shard), CLI_DETWIDTH, "K/N",
     .help = "search only part K, counted from 1, of N"},
    {"merge", 0, CLI_FLAG, SETS(merge), CLI_DETWIDTH,
     .help = "search nothing, and combine the DOT or XML results of shards into one"},
    {"portable", 0, CLI_FLAG, SETS(portable), CLI_DETWIDTH,
     .help = "use no vector instructions that the compiler would not"},

    {"at-most", 'p', CLI_NUMBER, SETS(p), CLI_NARROW, "P", .least = 1, .most = COLEX_MOST_STATES,
     .help = "settle for a width of at most P"},
    {"threads", 0, CLI_NUMBER, SETS(threads), CLI_DETWIDTH | CLI_NARROW, "N", "0",
     .most = MOST_THREADS, .help = "search on N threads; 0 is one for each core"},

    {"recheck", 0, CLI_FLAG, SETS(recheck), CLI_VERIFY,
     .help = "prove the upper bound too, by a plain exhaustive search"},

    {"patterns", 0, CLI_PATH, SETS(patterns), CLI_REGEX, "FILE",
     .help = "read a pattern from each line of FILE, or of standard input for -"},
    {"alphabet", 0, CLI_TEXT, SETS(alphabet), CLI_REGEX, "CLASS",
     .help = "let . and negation range over CLASS, such as a-z0-9, in place of ASCII"},

    {"width", 'p', CLI_NUMBER, SETS(p), CLI_SAT, "P", "2", .least = 2, .most = COLEX_MOST_STATES,
     .help = "the width is at least P exactly when the formula is satisfiable"},
    {"binary", 0, CLI_FLAG, SETS(binary), CLI_SAT,
     .help = "use the symbols 0 and 1 alone"},

    {"family", 0, CLI_CHOICE, SETS(family), CLI_RANDOM, "NAME", "complete",
     .choices = "complete sparse wheeler", .help = "the kind of DFA"},
    {"states", 'n', CLI_NUMBER, SETS(states), CLI_RANDOM, "N", "10",
     .least = 1, .most = COLEX_MOST_STATES, .help = "the number of states"},
    {"symbols", 'k', CLI_NUMBER, SETS(symbols), CLI_RANDOM, "K", "2",
     .least = 1, .most = COLEX_MOST_STATES, .help = "the size of the alphabet"},
    {"density", 'd', CLI_FRACTION, SETS(density), CLI_RANDOM, "SHARE", "0.2",
     .help = "the share of the transitions outside a spanning tree that a sparse or Wheeler DFA has"},
    {"seed", 's', CLI_NUMBER, SETS(seed), CLI_RANDOM, "SEED", "1", .most = UINT64_MAX,
     .help = "the same seed gives the same DFA on every machine"},
    {"count", 'c', CLI_NUMBER, SETS(count), CLI_RANDOM, "N", "1", .least = 1, .most = UINT64_MAX,
     .help = "write N DFAs, from consecutive seeds"},

    {"from", 'f', CLI_TEXT, SETS(read.format), READERS, "FORMAT",
     .choices = "dot xml jflap dfa att timbuk",
     .help = "the input's format, which is otherwise recognised by content"},
    {"labels", 0, CLI_TEXT, SETS(read.labels), READERS, "STYLE",
     .choices = "list string symbol automatalib aalpy pyformlang wgt regindex brics lucene openfst "
                "foma ragel",
     .help = "how to read edge labels where the guess is wrong"},
    {"start", 0, CLI_TEXT, SETS(read.start), READERS, "NAMES",
     .help = "the start states, with commas between them"},
    {"accept", 0, CLI_TEXT, SETS(read.accept), READERS, "NAMES",
     .help = "the accepting states, with commas between them, or all"},
    {"order", 0, CLI_TEXT, SETS(read.order), WRITERS, "SYMBOLS",
     .help = "the alphabet from its least symbol up, as in c,a,b; otherwise the order is by code "
             "point, with runs of digits compared as numbers"},

    {"to", 'T', CLI_FORMAT, SETS(to), WRITERS, "FORMAT", "dot",
     .help = "the output's format"},
    {"output", 'o', CLI_PATH, SETS(output), ALL, "FILE",
     .help = "write to FILE, which appears whole or not at all"},
    {"renumber", 0, CLI_FLAG, SETS(renumber), WRITERS & ~(CLI_POWER | CLI_DETWIDTH),
     .help = "write the symbols as 1, 2, ... in the alphabet's order, with ranges spelled out"},

    {"max-states", 0, CLI_NUMBER, SETS(max_states), ALL, "N", "10000000", .most = UINT64_MAX,
     .help = "give up on an automaton of more than N states; 0 is no limit"},
    {"max-memory", 0, CLI_BYTES, SETS(max_memory), ALL, "SIZE", "50%",
     .help = "hold at most SIZE bytes, as in 500M or 2G, or that share of what the process may "
             "use; 0 is no limit"},
    {"timeout", 0, CLI_SECONDS, SETS(timeout), ALL, "SECONDS",
     .help = "give up on each automaton after this long, as in 0.5, 10m or 2h; 0 is no limit"},

    {"quiet", 'q', CLI_FLAG, SETS(quiet), ALL, .help = "show no warnings, hints or progress"},
    {"verbose", 'v', CLI_FLAG, SETS(verbose), ALL, .help = "show each stage's sizes and time"},
    {"help", 'h', CLI_FLAG, SETS(help), ALL, .help = "show this help"},
    {"version", 0, CLI_FLAG, SETS(version), ALL, .help = "show the version"},
};
/* clang-format on */

static_assert(COLEX_COUNT(table) <= CLI_MOST_OPTIONS, "raise CLI_MOST_OPTIONS");

cli_option_list cli_options_of(const cli_filter *filter)
{
    cli_option_list list = {0};
    size_t count = 0;
    for (size_t i = 0; i < COLEX_COUNT(table); i++)
        if (table[i].filters & filter->id)
            list.items[count++] = &table[i];
    return list;
}

const char *cli_option_choices(const cli_option *option, const cli_filter *filter,
                               char room[COLEX_FORMAT_LIST_SIZE])
{
    if (option->type != CLI_FORMAT)
        return option->choices;
    colex_format_list(filter->kind, room);
    return room;
}

void cli_option_help(const cli_option *option, const cli_filter *filter, char help[CLI_HELP_SIZE])
{
    char room[COLEX_FORMAT_LIST_SIZE];
    const char *choices = cli_option_choices(option, filter, room);
    int length = snprintf(help, CLI_HELP_SIZE, "%s", option->help);
    for (const char *joint = ": "; choices && *choices; joint = ", ") {
        const int word = (int)strcspn(choices, " ");
        length +=
            snprintf(help + length, CLI_HELP_SIZE - (size_t)length, "%s%.*s", joint, word, choices);
        assert(length < CLI_HELP_SIZE);
        choices += word + (choices[word] == ' ');
    }
    if (option->fallback)
        snprintf(help + length, CLI_HELP_SIZE - (size_t)length, " (default: %s)", option->fallback);
}
