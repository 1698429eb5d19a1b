#include "cli/flag_words.h"

#define FLAG(flag) .alone = (flag), .before_value = (flag " ")

static const struct {
    const char *alone;
    const char *before_value;
} words[] = {
    [COLEX_OPTION_MAX_STATES] = {FLAG("--max-states")},
    [COLEX_OPTION_MAX_MEMORY] = {FLAG("--max-memory")},
    [COLEX_OPTION_TIMEOUT] = {FLAG("--timeout")},
    [COLEX_OPTION_CALL_TIMEOUT] = {FLAG("--timeout")},
    [COLEX_OPTION_INPUT_FORMAT] = {FLAG("--from")},
    [COLEX_OPTION_LABELS] = {FLAG("--labels")},
    [COLEX_OPTION_ORDER] = {FLAG("--order")},
    [COLEX_OPTION_START] = {FLAG("--start")},
    [COLEX_OPTION_ACCEPT] = {FLAG("--accept")},
    [COLEX_OPTION_EPSILON] = {FLAG("--epsilon")},
    [COLEX_OPTION_OUTPUT_FORMAT] = {FLAG("-T")},
    [COLEX_OPTION_ALPHABET] = {.alone = "--alphabet", .before_value = "regex2dfa --alphabet "},
    [COLEX_OPTION_DELIMITED] = {FLAG("--delimited")},
    [COLEX_OPTION_P] = {FLAG("-p")},
    [COLEX_OPTION_INDEX_WIDTH] = {FLAG("-p")},
    [COLEX_OPTION_NO_PLACES] = {FLAG("--no-places")},
    [COLEX_OPTION_LINES] = {FLAG("--lines")},
    [COLEX_OPTION_WHOLE_RESULT] = {FLAG("run detwidth without --witness-only")},
    [COLEX_OPTION_REGEX] = {FLAG("regex2dfa")},
    [COLEX_OPTION_RENUMBER] = {FLAG("--renumber")},
    [COLEX_OPTION_MINIMIZE] = {FLAG("minimize")},
    [COLEX_OPTION_WIDTH_BELOW] = {FLAG("detwidth -p")},
    [COLEX_OPTION_NARROW] = {FLAG("colex-narrow -p")},
    [COLEX_OPTION_INDEX] = {FLAG("colex-index")},
};

void cli_word_options(colex_context *context)
{
    /* None of these words is too long, so no call can fail. */
    for (size_t option = COLEX_OPTION_NONE + 1; option < CLI_COUNT(words); option++)
        (void)colex_context_word_option(context, (colex_option)option, words[option].alone,
                                        words[option].before_value);
}
