#include "cli/flag_names.h"

#include <ctype.h>
#include <string.h>

/* A phrase may be followed by "=" and a value. */
static const struct {
    const char *phrase;
    const char *flag;
} flags[] = {
    {"colex_read_options.format", "--from"},
    {"colex_read_options.labels", "--labels"},
    {"colex_read_options.start", "--start"},
    {"colex_read_options.accept", "--accept"},
    {"colex_read_options.order", "--order"},
    {"colex_read_options.epsilon", "--epsilon"},
    {"colex_pattern_options.delimited", "--delimited"},
    {"colex_pattern_options.search", "--search"},
    {"colex_index_options.width", "-p"},
    {"colex_index_options.no_places", "--no-places"},
    {"colex_find_options.lines", "--lines"},
    {"colex_index_new()", "colex-index"},
    {"the order's list", "--order"},
    {"the output format", "-T"},
    {"write it without colex_document.witness_only", "run detwidth without --witness-only"},
    {"colex_minimize()", "minimize"},
    {"colex_renumber()", "--renumber"},
    {"the limit of colex_context_set_max_states()", "--max-states"},
    {"the limit of colex_context_set_max_memory()", "--max-memory"},
    {"the limit of colex_context_set_timeout()", "--timeout"},
    {"colex_regex()'s alphabet", "--alphabet"},
    {"colex_regex() an alphabet", "regex2dfa an --alphabet"},
    {"colex_regex() with the alphabet", "regex2dfa --alphabet"},
    {"colex_width_below() with p", "detwidth -p"},
    {"colex_narrow() with p", "colex-narrow -p"},
    {"the argument p, or make it 0", "-p, or leave it out"},
    {"the argument p", "-p"},
    {"a larger value of p", "a larger -p"},
};

/* The flag for the phrase at `*text`, which it moves past that; or NULL. */
static const char *take_phrase(const char **text)
{
    for (size_t i = 0; i < CLI_COUNT(flags); i++) {
        const size_t length = strlen(flags[i].phrase);
        if (strncmp(*text, flags[i].phrase, length) == 0 &&
            !isalnum((unsigned char)(*text)[length])) {
            assert(strlen(flags[i].flag) <= length); /* so that no message grows */
            *text += length;
            return flags[i].flag;
        }
    }
    return NULL;
}

/* What stands in quotes is a user's text, and stays whole. */
static size_t kept_length(const char *message, const char *at)
{
    const bool opens = *at == '\'' && (at == message || strchr(" =", at[-1]));
    const char *const closing = opens ? strchr(at + 1, '\'') : NULL;
    return closing ? (size_t)(closing - at) + 1 : 1;
}

const char *cli_name_flags(const char *message, char named[CLI_MESSAGE_SIZE])
{
    assert(strlen(message) < CLI_MESSAGE_SIZE);
    char *end = named;
    for (const char *at = message; *at;) {
        const char *const flag = take_phrase(&at);
        if (flag) {
            end = stpcpy(end, flag);
            end = stpcpy(end, *at == '=' ? " " : "");
            at += *at == '=';
        } else {
            const size_t length = kept_length(message, at);
            end = stpncpy(end, at, length);
            at += length;
        }
    }
    *end = '\0';
    return named;
}
