#include "cli/filters.h"

const cli_filter cli_filters[CLI_FILTERS] = {
    {CLI_DOT2DFA, COLEX_KIND_AUTOMATON, "dot2dfa", "[FILE]...",
     "turn an automaton in any format into a clean DFA", NULL},
    {CLI_MINIMIZE, COLEX_KIND_AUTOMATON, "minimize", "[FILE]...",
     "write the minimum DFA of an automaton", NULL},
    {CLI_INTERVALS, COLEX_KIND_INTERVALS, "colex-intervals", "[FILE]...",
     "find the co-lex intervals, chains and width of a DFA", NULL},
    {CLI_POWER, COLEX_KIND_POWER, "powerB", "[FILE]...",
     "build the pruned power semi-DFA B of the minimum DFA", NULL},
    {CLI_DETWIDTH, COLEX_KIND_RESULT, "detwidth", "[FILE]...",
     "find the deterministic co-lex width of a language, with a witness",
     "the width is not below P"},
    {CLI_REGEX, COLEX_KIND_AUTOMATON, "regex2dfa", "[PATTERN]...",
     "write the minimum DFA of a regular expression", NULL},
    {CLI_SAT, COLEX_KIND_AUTOMATON, "sat2dfa", "[FILE]...",
     "reduce a DIMACS formula to a DFA that is wide if it is satisfiable", NULL},
    {CLI_RANDOM, COLEX_KIND_AUTOMATON, "randdfa", "", "write seeded random DFAs", NULL},
    {CLI_NARROW, COLEX_KIND_AUTOMATON, "colex-narrow", "[FILE]...",
     "build an equivalent DFA of the least width", "the language is wider than P"},
    {CLI_VERIFY, COLEX_KIND_RESULT, "colex-verify", "[RESULT [NARROW]]",
     "check the evidence for a result of detwidth", "the evidence fails"},
};

const cli_filter *cli_filter_of(cli_filter_id id)
{
    const cli_filter *filter = cli_filters;
    while (filter->id != id)
        filter++;
    return filter;
}

const char *cli_filter_meaning(const cli_filter *filter, cli_exit status)
{
    const char *const meanings[] = {[CLI_EXIT_DONE] = filter->no ? "done, or yes" : "done",
                                    [CLI_EXIT_NO] = filter->no,
                                    [CLI_EXIT_ERROR] = "an error",
                                    [CLI_EXIT_LIMIT] =
                                        "a limit was reached, or a signal stopped the work"};
    return meanings[status];
}
