/* The public functions for patterns. A list parses each pattern as it is added, so that a fault is
 * reported with its own pattern, and compiles them all at the end. That has to wait because in a
 * search each pattern may be surrounded by characters that only a later one lists. */
#include "regex/dialect_warnings.h"
#include "regex/pattern_union.h"
#include "regex/regex.h"
#include "regex/regex_parse.h"

enum { ASCII_LETTERS = 2 * 26 };

struct colex_patterns {
    colex_context *context;
    colex_pattern_options options; /* its `alphabet` is the copy below */
    char *alphabet;
    char ignored_flags[ASCII_LETTERS + 1]; /* a string, in the order of their first use */
    size_t flags_warned_of;                /* how many of those a warning has named */
    COLEX_VECTOR(colex_thompson) parsed;   /* they are not finished until they are compiled */
};

colex_status colex_patterns_new(colex_context *context, const colex_pattern_options *options,
                                colex_patterns **patterns)
{
    COLEX_PUBLIC_CALL(context);
    *patterns = NULL;
    COLEX_OWNED(colex_patterns) *made = COLEX_NEW(context, colex_patterns, 1);
    if (!made)
        return COLEX_NO_MEMORY;
    made->context = context;
    if (options)
        made->options = *options;
    COLEX_TRY(COLEX_CHECK_RESERVED(context, &made->options));
    if (made->options.alphabet) {
        made->alphabet = colex_duplicate_string(context, made->options.alphabet);
        if (!made->alphabet)
            return COLEX_NO_MEMORY;
        made->options.alphabet = made->alphabet;
    }
    *patterns = COLEX_MOVE(made);
    return COLEX_OK;
}

static void forget_parsed(colex_patterns *patterns)
{
    for (size_t i = 0; i < patterns->parsed.count; i++)
        colex_thompson_release(&patterns->parsed.items[i]);
    patterns->parsed.count = 0;
}

void colex_patterns_free(colex_patterns *patterns)
{
    if (!patterns)
        return;
    forget_parsed(patterns);
    colex_free(patterns->parsed.items);
    colex_free(patterns->alphabet);
    colex_free(patterns);
}

/* ---- /pattern/flags ---- */

/* The last slash of a text that begins with another slash, or else NULL. */
static const char *find_closing_slash(const char *text)
{
    return *text == '/' ? strrchr(text + 1, '/') : NULL;
}

static colex_span flags_after(const char *closing_slash)
{
    return colex_strip(colex_span_of(closing_slash + 1));
}

/* For a pattern that is read as it stands. */
static void warn_if_delimited(colex_context *context, const char *pattern)
{
    /* Those of Perl, PHP, JavaScript and Snort. */
    static const char known_flags[] = "imsxguyeABCDEGHIJKMOPQRSUVWXYZ";
    const char *const closing_slash = find_closing_slash(pattern);
    if (!closing_slash)
        return;
    const bool has_only_flags = colex_skip(flags_after(closing_slash), known_flags).length == 0;
    if (has_only_flags)
        colex_notify(context, COLEX_WARNING,
                     "the first slash and '%.*s' are read as text; for /pattern/flags use {option "
                     "delimited}, or else write that slash as \\/",
                     COLEX_QUOTE(colex_span_of(closing_slash)));
}

static void note_ignored_flags(colex_patterns *patterns, colex_span flags)
{
    for (size_t i = 0; i < flags.length; i++) {
        const char flag = flags.data[i];
        if (colex_among(flag, COLEX_REGEX_FLAGS) || colex_among(flag, patterns->ignored_flags))
            continue;
        const size_t count = strlen(patterns->ignored_flags);
        assert(count < ASCII_LETTERS);
        patterns->ignored_flags[count] = flag;
    }
}

/* Points `source` at the parts of "/pattern/flags". The parser needs a NUL after the pattern, so
 * the text before the closing slash goes into `copy`. The opening slash stays in it, so that the
 * positions in messages are those of the user's text. */
static colex_status split_delimited(colex_patterns *patterns, const char *delimited,
                                    colex_text *copy, colex_regex_source *source)
{
    const char *const closing_slash = find_closing_slash(delimited);
    if (!closing_slash || !colex_has_only_letters(flags_after(closing_slash)))
        return colex_fail(patterns->context, COLEX_INVALID,
                          "this is not written /pattern/flags, as {option delimited} asks");
    source->flags = flags_after(closing_slash);
    note_ignored_flags(patterns, source->flags);
    const colex_span before_slash = {delimited, (size_t)(closing_slash - delimited)};
    COLEX_TRY(colex_text_append(patterns->context, copy, before_slash));
    source->text = copy->items;
    source->pattern_start = strlen("/");
    return COLEX_OK;
}

/* A rule set may have thousands of patterns, so each flag is named only once. */
static void warn_of_ignored_flags(colex_patterns *patterns)
{
    const char *const flags = patterns->ignored_flags + patterns->flags_warned_of;
    const size_t count = strlen(flags);
    if (count == 0)
        return;
    assert(count <= ASCII_LETTERS);
    char spelled[ASCII_LETTERS][sizeof "X"] = {0};
    const char *names[ASCII_LETTERS];
    for (size_t i = 0; i < count; i++) {
        spelled[i][0] = flags[i];
        names[i] = spelled[i];
    }
    const char *lead_in = "";
    if (count > 1)
        lead_in = count == 2 ? ", as is " : ", as are ";
    char room[COLEX_MESSAGE_SIZE];
    const char *const others = colex_join_names(names + 1, count - 1, ", ", " and ", room);
    colex_notify(patterns->context, COLEX_WARNING,
                 "the flag %s is ignored%s%s, here and in later patterns", names[0], lead_in,
                 others);
    patterns->flags_warned_of += count;
}

/* ---- Adding and compiling ---- */

colex_status colex_patterns_add(colex_patterns *patterns, const char *pattern)
{
    COLEX_PUBLIC_CALL(patterns->context);
    colex_context *const context = patterns->context;
    if (!pattern)
        return colex_fail(context, COLEX_INVALID, "the pattern is NULL");
    COLEX_FREED colex_text copy = {0};
    colex_regex_source source = {.text = pattern, .alphabet = patterns->options.alphabet};
    if (patterns->options.delimited)
        COLEX_TRY(split_delimited(patterns, pattern, &copy, &source));
    else
        warn_if_delimited(context, pattern);

    COLEX_SCOPED(colex_thompson) nfa = {.context = context};
    COLEX_TRY(colex_regex_parse(&source, &nfa));
    if (!patterns->options.delimited)
        colex_warn_of_textbook_union(context, pattern);
    colex_warn_of_other_engines(context, source.text);

    COLEX_TRY(COLEX_RESERVE(context, patterns->parsed, 1U));
    patterns->parsed.items[patterns->parsed.count] = COLEX_MOVE(nfa);
    patterns->parsed.count++;
    return COLEX_OK;
}

/* The characters that may stand around a match in a search: the alphabet, and whatever else any of
 * the patterns lists. */
static colex_status find_surroundings(const colex_patterns *patterns, colex_charset *surroundings)
{
    for (size_t i = 0; i < patterns->parsed.count; i++) {
        const colex_charset *const listed = &patterns->parsed.items[i].characters;
        for (size_t j = 0; j < listed->count; j++)
            COLEX_TRY(COLEX_PUSH(patterns->context, *surroundings, listed->items[j]));
    }
    return COLEX_OK;
}

static colex_status compile_parsed(colex_patterns *patterns, colex_automaton **dfa)
{
    COLEX_SCOPED(colex_pattern_union) united = {.context = patterns->context};
    COLEX_FREED colex_charset surroundings = {0};
    COLEX_TRY(find_surroundings(patterns, &surroundings));
    for (size_t i = 0; i < patterns->parsed.count; i++) {
        colex_thompson *const nfa = &patterns->parsed.items[i];
        colex_automaton *minimum = NULL;
        COLEX_TRY(colex_thompson_finish(nfa, patterns->options.search ? &surroundings : NULL));
        COLEX_TRY(colex_thompson_minimize(nfa, &minimum));
        COLEX_TRY(colex_pattern_union_add(&united, minimum));
    }
    return colex_pattern_union_finish(&united, dfa);
}

static bool has_empty_language(const colex_automaton *minimum)
{
    return colex_graph_size(&minimum->graph) == 0 && !colex_accepts(minimum, minimum->start);
}

colex_status colex_patterns_compile(colex_patterns *patterns, colex_automaton **dfa)
{
    COLEX_PUBLIC_CALL(patterns->context);
    *dfa = NULL;
    if (patterns->parsed.count == 0)
        return colex_fail(patterns->context, COLEX_INVALID, "there is no pattern");
    warn_of_ignored_flags(patterns);
    const colex_status status = compile_parsed(patterns, dfa);
    forget_parsed(patterns);
    if (status == COLEX_OK && has_empty_language(*dfa))
        colex_notify(patterns->context, COLEX_WARNING,
                     "no string matches, so the language is empty");
    return status;
}

colex_status colex_regex(colex_context *context, const char *pattern, const char *alphabet,
                         colex_automaton **dfa)
{
    COLEX_PUBLIC_CALL(context);
    *dfa = NULL;
    const colex_pattern_options options = {.alphabet = alphabet};
    COLEX_OWNED(colex_patterns) *patterns = NULL;
    COLEX_TRY(colex_patterns_new(context, &options, &patterns));
    COLEX_TRY(colex_patterns_add(patterns, pattern));
    return colex_patterns_compile(patterns, dfa);
}
