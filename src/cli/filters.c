#include "cli/filters.h"

#include <string.h>

#define COMMON " output max-states max-memory timeout quiet verbose help version"
#define WRITING " order to" COMMON
#define READING " from labels epsilon start accept" WRITING

static const cli_filter filters[] = {
    {"dot2dfa", COLEX_KIND_AUTOMATON, "[FILE]...",
     "turn an automaton in any format into a clean DFA", .options = " keep-nfa renumber" READING},
    {"minimize", COLEX_KIND_AUTOMATON, "[FILE]...", "write the minimum DFA of an automaton",
     .options = " threads renumber" READING},
    {"colex-intervals", COLEX_KIND_INTERVALS, "[FILE]...",
     "find the co-lex intervals, chains and width of a DFA",
     .options = " threads renumber" READING},
    {"powerB", COLEX_KIND_POWER, "[FILE]...",
     "build the pruned power semi-DFA B of the minimum DFA", .options = " power threads" READING},
    {"detwidth", COLEX_KIND_RESULT, "[FILE]...",
     "find the deterministic co-lex width of a language, with a witness",
     .options = " below wheeler witness-only engine shard merge portable threads" READING,
     .no = "the width is not below P"},
    {"regex2dfa", COLEX_KIND_AUTOMATON, "[PATTERN]...",
     "write the minimum DFA of a regular expression",
     .options = " patterns alphabet delimited search union threads renumber" WRITING},
    {"sat2dfa", COLEX_KIND_AUTOMATON, "[FILE]...",
     "reduce a DIMACS formula to a DFA that is wide if it is satisfiable",
     .options = " width binary renumber" WRITING},
    {"randdfa", COLEX_KIND_AUTOMATON, "", "write seeded random DFAs",
     .options = " family states symbols density seed count renumber" WRITING},
    {"colex-narrow", COLEX_KIND_AUTOMATON, "[FILE]...",
     "build an equivalent DFA of the least width", .options = " at-most threads renumber" READING,
     .no = "the language is wider than P"},
    {"colex-verify", COLEX_KIND_RESULT, "[RESULT [NARROW]]",
     "check the evidence for a result of detwidth", .options = " recheck" COMMON,
     .no = "the evidence fails"},
    {"colex-index", 0, "[FILE]", "build a compressed search index of an automaton or a graph",
     .options = " index-width no-places survey threads from labels epsilon start accept order "
                "survey-to" COMMON,
     .no = "no index is as narrow as P"},
    {"colex-find", 0, "INDEX [PATTERN]...", "search an index for patterns",
     .options = " queries lines whole count-places locate threads answers-to output max-memory "
                "timeout quiet verbose help version",
     .no = "no pattern was found"},
};

const cli_filter *cli_filter_at(size_t index)
{
    return index < CLI_COUNT(filters) ? &filters[index] : NULL;
}

const cli_filter *cli_filter_named(const char *name)
{
    for (size_t i = 0; i < CLI_COUNT(filters); i++)
        if (strcmp(filters[i].name, name) == 0)
            return &filters[i];
    return NULL;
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
