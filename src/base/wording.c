#include "base/wording.h"

/* The words for a field of a struct of options, and for an argument that takes no value. */
#define FIELD(field) field, field "="
#define WORDS(words) words, words " "

static const struct {
    const char *name;
    colex_option_words words;
} options[COLEX_OPTIONS] = {
    [COLEX_OPTION_MAX_STATES] = {"max_states",
                                 {WORDS("the limit of colex_context_set_max_states()")}},
    [COLEX_OPTION_MAX_MEMORY] = {"max_memory",
                                 {WORDS("the limit of colex_context_set_max_memory()")}},
    [COLEX_OPTION_TIMEOUT] = {"timeout", {WORDS("the limit of colex_context_set_timeout()")}},
    [COLEX_OPTION_CALL_TIMEOUT] = {"call_timeout",
                                   {WORDS("the limit of colex_context_set_call_timeout()")}},

    [COLEX_OPTION_INPUT_FORMAT] = {"input_format", {FIELD("colex_read_options.format")}},
    [COLEX_OPTION_LABELS] = {"labels", {FIELD("colex_read_options.labels")}},
    [COLEX_OPTION_ORDER] = {"order", {FIELD("colex_read_options.order")}},
    [COLEX_OPTION_START] = {"start", {FIELD("colex_read_options.start")}},
    [COLEX_OPTION_ACCEPT] = {"accept", {FIELD("colex_read_options.accept")}},
    [COLEX_OPTION_EPSILON] = {"epsilon", {FIELD("colex_read_options.epsilon")}},
    [COLEX_OPTION_OUTPUT_FORMAT] = {"output_format", {WORDS("the output format")}},
    [COLEX_OPTION_ALPHABET] = {"alphabet", {"alphabet", "colex_regex() with the alphabet "}},
    [COLEX_OPTION_DELIMITED] = {"delimited", {FIELD("colex_pattern_options.delimited")}},
    [COLEX_OPTION_P] = {"p", {"value of p", "the argument p="}},
    [COLEX_OPTION_INDEX_WIDTH] = {"index_width", {FIELD("colex_index_options.width")}},
    [COLEX_OPTION_NO_PLACES] = {"no_places", {FIELD("colex_index_options.no_places")}},
    [COLEX_OPTION_LINES] = {"lines", {FIELD("colex_find_options.lines")}},

    [COLEX_OPTION_WHOLE_RESULT] = {"whole_result",
                                   {WORDS("write it without colex_document.witness_only")}},
    [COLEX_OPTION_REGEX] = {"regex", {WORDS("colex_regex()")}},
    [COLEX_OPTION_RENUMBER] = {"renumber", {WORDS("colex_renumber()")}},
    [COLEX_OPTION_MINIMIZE] = {"minimize", {WORDS("colex_minimize()")}},
    [COLEX_OPTION_WIDTH_BELOW] = {"width_below", {FIELD("colex_width_below() with p")}},
    [COLEX_OPTION_NARROW] = {"narrow", {FIELD("colex_narrow() with p")}},
    [COLEX_OPTION_INDEX] = {"index", {WORDS("colex_index_new()")}},
};

colex_wording colex_default_wording(void)
{
    colex_wording wording;
    for (size_t option = 0; option < COLEX_OPTIONS; option++)
        wording.of[option] = options[option].words;
    return wording;
}

const char *colex_option_name(colex_option option)
{
    return (size_t)option < COLEX_OPTIONS ? options[option].name : NULL;
}

colex_option colex_option_named(colex_span name)
{
    for (size_t option = COLEX_OPTION_NONE + 1; option < COLEX_OPTIONS; option++)
        if (colex_span_is(name, options[option].name))
            return (colex_option)option;
    return COLEX_OPTION_NONE;
}
