/* Lists of patterns, as rule sets have them, and the DFA of their union. */
#include "regex/dialect_doubts.h"
#include "regex/regex.h"

enum { LETTERS = 2 * 26 };

struct colex_patterns {
    colex_context *context;
    colex_pattern_options options;
    char ignored_flags[LETTERS + 1]; /* in the order in which they came */
    size_t flags_warned_of;          /* how many of those */
    COLEX_VECTOR(colex_thompson) parsed;
};

colex_status colex_patterns_new(colex_context *context, const colex_pattern_options *options,
                                colex_patterns **patterns)
{
    *patterns = COLEX_NEW(context, colex_patterns, 1);
    if (!*patterns)
        return COLEX_NO_MEMORY;
    (*patterns)->context = context;
    if (options)
        (*patterns)->options = *options;
    return COLEX_OK;
}

static void forget_parsed(colex_patterns *patterns)
{
    while (patterns->parsed.count)
        colex_thompson_release(&patterns->parsed.items[--patterns->parsed.count]);
}

void colex_patterns_free(colex_patterns *patterns)
{
    if (!patterns)
        return;
    forget_parsed(patterns);
    colex_free(patterns->parsed.items);
    colex_free(patterns);
}

/* ---- /pattern/flags ---- */

/* What follows the last slash of a text that begins with another; its `data` is NULL otherwise. */
static colex_span flags_of(const char *text)
{
    const char *const last = *text == '/' ? strrchr(text + 1, '/') : NULL;
    return last ? colex_strip(colex_span_of(last + 1)) : (colex_span){0};
}

/* The flags of Perl, PHP, JavaScript and Snort. */
static bool looks_delimited(const char *text)
{
    const colex_span flags = flags_of(text);
    return flags.data && !colex_skip(flags, "imsxguyeABCDEGHIJKMOPQRSUVWXYZ").length;
}

static colex_status undelimit(colex_patterns *patterns, const char *pattern, colex_text *text,
                              colex_regex_source *source)
{
    const colex_span flags = flags_of(pattern);
    if (!flags.data || !colex_has_only_letters(flags))
        return colex_fail(
            patterns->context, COLEX_INVALID,
            "this is not written /pattern/flags, as colex_pattern_options.delimited asks");
    for (size_t i = 0; i < flags.length; i++) {
        const char flag = flags.data[i];
        if (!colex_among(flag, COLEX_REGEX_FLAGS) && !colex_among(flag, patterns->ignored_flags))
            patterns->ignored_flags[strlen(patterns->ignored_flags)] = flag;
    }
    COLEX_TRY(colex_text_append(patterns->context, text,
                                (colex_span){pattern, (size_t)(strrchr(pattern, '/') - pattern)}));
    source->text = text->items;
    source->skipped = strlen("/");
    source->flags = flags;
    return COLEX_OK;
}

/* A rule set may have thousands of patterns, so each flag is named once. */
static void warn_of_flags(colex_patterns *patterns)
{
    const char *const flags = patterns->ignored_flags + patterns->flags_warned_of;
    const size_t count = strlen(flags);
    if (!count)
        return;
    assert(count <= LETTERS);
    char spelled[LETTERS][sizeof "X"] = {0};
    const char *names[LETTERS];
    for (size_t i = 0; i < count; i++) {
        spelled[i][0] = flags[i];
        names[i] = spelled[i];
    }
    const char *lead_in = "";
    if (count > 1)
        lead_in = count == 2 ? ", as is " : ", as are ";
    char others[COLEX_MESSAGE_SIZE];
    colex_notify(patterns->context, COLEX_WARNING,
                 "the flag %s is ignored%s%s, here and in later patterns", names[0], lead_in,
                 colex_join_names(names + 1, count - 1, ", ", " and ", others));
    patterns->flags_warned_of += count;
}

colex_status colex_patterns_add(colex_patterns *patterns, const char *pattern)
{
    colex_context *const context = patterns->context;
    if (!pattern)
        return colex_fail(context, COLEX_INVALID, "the pattern is NULL");
    COLEX_FREED colex_text text = {0};
    colex_regex_source source = {.text = pattern, .alphabet = patterns->options.alphabet};
    if (patterns->options.delimited)
        COLEX_TRY(undelimit(patterns, pattern, &text, &source));
    else if (looks_delimited(pattern))
        colex_notify(context, COLEX_WARNING,
                     "the first slash and '%.*s' are read as text; for /pattern/flags use "
                     "colex_pattern_options.delimited, or else write that slash as \\/",
                     COLEX_QUOTE(colex_span_of(strrchr(pattern, '/'))));
    COLEX_SCOPED(colex_thompson) nfa = {.context = context};
    COLEX_TRY(colex_regex_parse(&source, &nfa));
    if (!patterns->options.delimited)
        colex_warn_of_textbook(context, pattern);
    colex_warn_of_other_engines(context, source.text);
    COLEX_TRY(COLEX_RESERVE(context, patterns->parsed, 1U));
    patterns->parsed.items[patterns->parsed.count++] = COLEX_MOVE(nfa);
    return COLEX_OK;
}

/* ---- The union ---- */

/* Neighbouring ranges with one target are joined, so that the alphabet has no needless cut. */
static colex_status add_copy(colex_builder *builder, const colex_automaton *dfa)
{
    const colex_state first = (colex_state)builder->marks.count;
    const colex_run *const runs = dfa->alphabet.runs;
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_TRY(colex_builder_add_state(builder, NULL, dfa->marks[state], NULL));
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_EACH_ARC (arc, &dfa->graph, state) {
            colex_run run = runs[arc->symbol];
            while (arc + 1 < colex_arcs_end(&dfa->graph, state) && arc[1].target == arc->target &&
                   runs[arc[1].symbol].first == run.last + 1) {
                arc++;
                run.last = runs[arc->symbol].last;
            }
            COLEX_TRY(colex_builder_add_range(builder, first + state, run.first, run.last,
                                              first + arc->target));
        }
    return COLEX_OK;
}

/* `second` may be NULL. */
static colex_status side_by_side(colex_context *context, const colex_automaton *first,
                                 const colex_automaton *second, colex_automaton **both)
{
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    COLEX_TRY(add_copy(&builder, first));
    if (second)
        COLEX_TRY(add_copy(&builder, second));
    return colex_builder_finish(&builder, both);
}

/* The DFAs of 2^k patterns each, for falling k, like the digits of a binary counter. Uniting equals
 * keeps each product small, where one subset construction would follow all the patterns at once. */
typedef struct partial_unions {
    colex_automaton *dfas[sizeof(size_t) * 8 + 1];
    size_t count;
} partial_unions;

static void partial_unions_release(partial_unions *unions)
{
    for (size_t i = 0; i < unions->count; i++)
        colex_automaton_free(unions->dfas[i]);
}

static colex_status unite_last_two(colex_context *context, partial_unions *unions)
{
    unions->count--;
    COLEX_OWNED(colex_automaton) *second = COLEX_MOVE(unions->dfas[unions->count]);
    COLEX_OWNED(colex_automaton) *first = COLEX_MOVE(unions->dfas[unions->count - 1]);
    COLEX_OWNED(colex_automaton) *both = NULL;
    COLEX_OWNED(colex_automaton) *minimum = NULL;
    COLEX_TRY(side_by_side(context, first, second, &both));
    COLEX_TRY(colex_minimize(context, both, &minimum));
    return side_by_side(context, minimum, NULL, &unions->dfas[unions->count - 1]);
}

/* Around a match may stand the alphabet, and whatever else any of the patterns lists. */
static colex_status find_surroundings(const colex_patterns *patterns, colex_charset *all)
{
    for (size_t i = 0; i < patterns->parsed.count; i++) {
        const colex_charset *const listed = &patterns->parsed.items[i].characters;
        for (size_t at = 0; at < listed->count; at++)
            COLEX_TRY(COLEX_PUSH(patterns->context, *all, listed->items[at]));
    }
    return COLEX_OK;
}

static colex_status compile_parsed(colex_patterns *patterns, colex_automaton **dfa)
{
    colex_context *const context = patterns->context;
    COLEX_SCOPED(partial_unions) unions = {0};
    COLEX_FREED colex_charset surroundings = {0};
    COLEX_TRY(find_surroundings(patterns, &surroundings));
    for (size_t done = 1; done <= patterns->parsed.count; done++) {
        colex_thompson *const nfa = &patterns->parsed.items[done - 1];
        COLEX_TRY(colex_thompson_finish(nfa, patterns->options.search ? &surroundings : NULL));
        COLEX_TRY(colex_thompson_minimize(nfa, &unions.dfas[unions.count]));
        unions.count++;
        for (size_t carry = done; carry % 2 == 0; carry /= 2)
            COLEX_TRY(unite_last_two(context, &unions));
    }
    while (unions.count > 1)
        COLEX_TRY(unite_last_two(context, &unions));
    *dfa = COLEX_MOVE(unions.dfas[0]);
    return COLEX_OK;
}

colex_status colex_patterns_compile(colex_patterns *patterns, colex_automaton **dfa)
{
    *dfa = NULL;
    if (!patterns->parsed.count)
        return colex_fail(patterns->context, COLEX_INVALID, "there is no pattern");
    warn_of_flags(patterns);
    const colex_status status = compile_parsed(patterns, dfa);
    forget_parsed(patterns);
    if (*dfa && !colex_graph_size(&(*dfa)->graph) && !colex_accepts(*dfa, (*dfa)->start))
        colex_notify(patterns->context, COLEX_WARNING,
                     "no string matches, so the language is empty");
    return status;
}

colex_status colex_regex(colex_context *context, const char *pattern, const char *alphabet,
                         colex_automaton **dfa)
{
    *dfa = NULL;
    COLEX_OWNED(colex_patterns) *patterns = NULL;
    COLEX_TRY(
        colex_patterns_new(context, &(colex_pattern_options){.alphabet = alphabet}, &patterns));
    COLEX_TRY(colex_patterns_add(patterns, pattern));
    return colex_patterns_compile(patterns, dfa);
}
