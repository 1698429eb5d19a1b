/* Failures and warnings as fields, in each front end's words. */
#include "tests/support/reading.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

static const colex_message *failure(void)
{
    const colex_message *const message = colex_context_failure(context);
    assert_non_null(message);
    return message;
}

/* The status of reading the first automaton of a text. */
static colex_status read_first(colex_context *reading, const char *name, const char *text,
                               const colex_read_options *options)
{
    COLEX_OWNED(colex_reader) *reader = NULL;
    COLEX_OWNED(colex_automaton) *automaton = NULL;
    COLEX_TRY(colex_reader_from_text(reading, text, strlen(text), name, options, &reader));
    return colex_reader_next(reader, &automaton);
}

static const char transducer[] = "digraph {\n p -> q [label=\"a/b\"]\n}";

TEST(a_failure_has_its_file_line_cause_and_options)
{
    assert_null(colex_context_failure(context));
    assert_int_equal(read_first(context, "in/a.dot", transducer, NULL), COLEX_INVALID);
    assert_int_equal(colex_message_status(failure()), COLEX_INVALID);
    assert_string_equal(colex_message_file(failure()), "in/a.dot");
    assert_int_equal(colex_message_line(failure()), 2);
    assert_string_equal(colex_message_cause(failure()),
                        "the label 'a/b' looks like a Mealy machine's input/output, and such a "
                        "machine has no width");
    assert_string_equal(colex_message_advice(failure()),
                        "--labels symbol --accept all reads each pair as one symbol");
    assert_int_equal(colex_message_option(failure(), 0), COLEX_OPTION_LABELS);
    assert_string_equal(colex_message_value(failure(), 0), "symbol");
    assert_int_equal(colex_message_option(failure(), 1), COLEX_OPTION_ACCEPT);
    assert_string_equal(colex_message_value(failure(), 1), "all");
    assert_int_equal(colex_message_option(failure(), 2), COLEX_OPTION_NONE);
    assert_null(colex_message_value(failure(), 2));
    assert_string_equal(colex_message_text(failure()), colex_context_message(context));

    /* A front end can follow the advice without reading it. */
    const colex_read_options mended = {.labels = colex_message_value(failure(), 0),
                                       .accept = colex_message_value(failure(), 1)};
    assert_ok(read_first(context, "in/a.dot", transducer, &mended));
}

TEST(a_failure_that_is_about_no_input_has_no_file)
{
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    colex_context_set_max_states(context, 3);
    assert_int_equal(colex_regex(context, "abcdef", NULL, &dfa), COLEX_LIMIT);
    assert_null(colex_message_file(failure()));
    assert_int_equal(colex_message_line(failure()), 0);
    assert_int_equal(colex_message_option(failure(), 0), COLEX_OPTION_MAX_STATES);
    assert_null(colex_message_value(failure(), 0));
}

TEST(a_failure_from_another_layer_keeps_its_fields_when_it_gets_a_file)
{
    const colex_read_options options = {.start = "nowhere"};
    assert_int_equal(read_first(context, "t", "\n\ndigraph { p -> q [label=a] }", &options),
                     COLEX_INVALID);
    assert_string_equal(last_message(), "t:3: --start names 'nowhere', but there is no such state");
    assert_int_equal(colex_message_line(failure()), 3);
    assert_null(colex_message_advice(failure()));
    assert_int_equal(colex_message_option(failure(), 0), COLEX_OPTION_START);
}

TEST(words_put_before_a_failure_keep_its_advice_and_options)
{
    (void)colex_fail(context, COLEX_LIMIT, "too large; raise {option max_states}");
    assert_int_equal(colex_fail_within(context, "width %d", 3), COLEX_LIMIT);
    assert_string_equal(colex_message_cause(failure()), "width 3: too large");
    assert_string_equal(colex_message_advice(failure()), "raise --max-states");
    (void)colex_fail_within(context, "it failed; try {option p=%d}", 4);
    assert_string_equal(last_message(),
                        "it failed; try -p 4: width 3: too large; raise --max-states");
    assert_string_equal(colex_message_value(failure(), 0), "4");
    assert_int_equal(colex_message_option(failure(), 1), COLEX_OPTION_MAX_STATES);
}

TEST(each_front_end_words_the_options)
{
    colex_context *const plain = colex_context_new();
    assert_int_equal(read_first(plain, "t", transducer, NULL), COLEX_INVALID);
    assert_string_equal(colex_message_advice(colex_context_failure(plain)),
                        "colex_read_options.labels=symbol colex_read_options.accept=all reads each "
                        "pair as one symbol");
    char menu[] = "Labels > ";
    assert_ok(colex_context_word_option(plain, COLEX_OPTION_LABELS, "the Labels menu", menu));
    *menu = '?'; /* the context has a copy */
    assert_fails(colex_context_word_option(context, COLEX_OPTION_LABELS, "a", NULL), COLEX_INVALID,
                 "at most 127 bytes");
    assert_fails(colex_context_word_option(context, COLEX_OPTION_NONE, "a", "b"), COLEX_INVALID,
                 "no option 0");
    assert_int_equal(read_first(plain, "t", transducer, NULL), COLEX_INVALID);
    assert_non_null(strstr(colex_context_message(plain), "; Labels > symbol colex_read_options"));
    colex_context_free(plain);
}

TEST(every_option_has_a_name_and_the_filters_have_words_for_it)
{
    const colex_wording defaults = colex_default_wording();
    assert_null(colex_option_name(COLEX_OPTION_NONE));
    assert_null(colex_option_name((colex_option)COLEX_OPTIONS));
    for (colex_option option = COLEX_OPTION_NONE + 1; (int)option < COLEX_OPTIONS; option++) {
        assert_int_equal(colex_option_named(colex_span_of(colex_option_name(option))), option);
        assert_string_not_equal(context->wording->of[option].alone, defaults.of[option].alone);
    }
}

TEST(a_users_text_is_never_read_as_markup)
{
    static const char *const texts[] = {"{option start}", "a; b",
                                        "{phrase %s}",    "it's}",
                                        "the argument p", "colex_read_options.start"};
    for (size_t i = 0; i < COLEX_COUNT(texts); i++) {
        char wanted[COLEX_MESSAGE_SIZE];
        (void)colex_fail(context, COLEX_INVALID, "%s is wrong; use {option accept='%.*s'} here",
                         texts[i], COLEX_QUOTE(colex_span_of(texts[i])));
        snprintf(wanted, sizeof wanted, "%s is wrong", texts[i]);
        assert_string_equal(colex_message_cause(failure()), wanted);
        snprintf(wanted, sizeof wanted, "use --accept '%s' here", texts[i]);
        assert_string_equal(colex_message_advice(failure()), wanted);
        assert_string_equal(colex_message_value(failure(), 0), texts[i]);
        assert_int_equal(colex_message_option(failure(), 1), COLEX_OPTION_NONE);

        assert_int_equal(read_first(context, texts[i], "", NULL), COLEX_INVALID);
        assert_string_equal(colex_message_file(failure()), texts[i]);
        assert_string_equal(colex_message_cause(failure()), "the input is empty");
    }
}

TEST(a_files_name_is_whole_in_its_field_and_printable_in_the_text)
{
    assert_int_equal(read_first(context, "caf\xE9\n", "", NULL), COLEX_INVALID);
    assert_string_equal(colex_message_file(failure()), "caf\xE9\n");
    assert_string_equal(last_message(), "caf?: the input is empty");
}

/* What a program gives colex_fail() comes out as printf() would have it. */
#define assert_prints_as_printf(...)                                    \
    do {                                                                \
        char wanted[COLEX_MESSAGE_SIZE];                                \
        assert_true(snprintf(wanted, sizeof wanted, __VA_ARGS__) >= 0); \
        (void)colex_fail(context, COLEX_IO, __VA_ARGS__);               \
        assert_string_equal(last_message(), wanted);                    \
    } while (0)

TEST(a_programs_own_format_is_as_for_printf)
{
    assert_prints_as_printf("%s", "");
    assert_prints_as_printf("100%% of %-*.*f; %#zx; %c%c {%s} {", 9, 2, 1.5, (size_t)255, 0xC3,
                            0xA9, "x");
    assert_prints_as_printf("{option unknown} {option %s} 'a'}; ", "start");
    assert_prints_as_printf("first; %2$s before %1$d", 1, "two");
}

TEST(a_long_message_is_cut_at_a_whole_character)
{
    char text[3 * COLEX_MESSAGE_SIZE] = "";
    for (size_t length = 0; length + strlen("é") < sizeof text; length += strlen("é"))
        memcpy(text + length, "é", sizeof "é");
    (void)colex_fail(context, COLEX_INVALID, "%s; use {option start='%s'}", text, text);
    assert_int_equal(strlen(last_message()), COLEX_MESSAGE_SIZE - 2);
    assert_memory_equal(last_message(), text, COLEX_MESSAGE_SIZE - 2);
}

static void keep_warning(void *kept, colex_notice notice, const colex_message *message)
{
    if (notice == COLEX_WARNING)
        *(colex_message *)kept = *message;
}

TEST(a_warning_has_the_same_fields)
{
    colex_message warning = {0};
    colex_context_set_message_listener(context, keep_warning, &warning);
    const colex_read_options options = {.start = "p", .accept = "all"};
    assert_ok(read_first(context, "t", "digraph { p -> q [label=a]\n q -> p }", &options));
    assert_int_equal(colex_message_status(&warning), COLEX_OK);
    assert_string_equal(colex_message_file(&warning), "t");
    assert_int_equal(colex_message_line(&warning), 2);
    assert_string_equal(colex_message_cause(&warning),
                        "an edge with no label is read as an empty move");
    assert_string_equal(colex_message_advice(&warning),
                        "label it ε to say so, or confirm this with --labels list");
    assert_int_equal(colex_message_option(&warning, 0), COLEX_OPTION_LABELS);
    assert_null(colex_context_failure(context));
}

/* ---- No is an answer ---- */

TEST(a_language_that_is_too_wide_is_an_answer_of_no)
{
    COLEX_OWNED(colex_automaton) *figure1 = sample_figure1();
    COLEX_OWNED(colex_automaton) *narrow = NULL;
    colex_feasibility feasibility;
    assert_ok(colex_try_narrow(context, figure1, 1, &feasibility, &narrow));
    assert_int_equal(feasibility.answer, COLEX_NO);
    assert_int_equal(feasibility.lower, 2);
    assert_null(narrow);
    assert_null(colex_context_failure(context));

    assert_ok(colex_narrow(context, figure1, 1, &narrow));
    assert_null(colex_context_failure(context));
    assert_non_null(strstr(last_message(), "width is at least 2, so no DFA of width 1"));

    assert_ok(colex_try_narrow(context, figure1, 2, &feasibility, &narrow));
    assert_int_equal(feasibility.answer, COLEX_YES);
    assert_non_null(narrow);
}

TEST(an_index_that_cannot_be_so_narrow_is_an_answer_of_no)
{
    COLEX_OWNED(colex_automaton) *figure1 = sample_figure1();
    colex_index *index = NULL;
    colex_feasibility feasibility;
    colex_index_options options = {.width = 1};
    assert_ok(colex_try_index(context, figure1, &options, &feasibility, &index));
    assert_int_equal(feasibility.answer, COLEX_NO);
    assert_int_equal(feasibility.lower, 2);
    assert_null(index);

    assert_ok(colex_index_new(context, figure1, &options, &index));
    assert_null(colex_context_failure(context));
    assert_string_equal(
        last_message(),
        "every index with places has width 2 or more; raise -p, or try --no-places");

    colex_context_set_max_states(context, 1);
    assert_int_equal(colex_try_index(context, figure1, &options, &feasibility, &index),
                     COLEX_LIMIT);
    assert_int_equal(feasibility.answer, COLEX_UNDECIDED);

    colex_context_set_max_states(context, 0);
    options.width = 2;
    assert_ok(colex_try_index(context, figure1, &options, &feasibility, &index));
    assert_int_equal(feasibility.answer, COLEX_YES);
    assert_int_equal(colex_index_describe(index).width, 2);
    colex_index_free(index);
}

TEST(evidence_that_fails_is_an_answer_of_no)
{
    COLEX_OWNED(colex_automaton) *figure1 = sample_figure1();
    COLEX_OWNED(colex_result) *result = NULL;
    COLEX_OWNED(colex_claim) *claim = NULL;
    assert_ok(colex_width(context, figure1, &result));
    assert_ok(colex_claim_new(context, result, &claim));
    const colex_verify_options too_wide = {.narrow = figure1};
    colex_findings findings;
    assert_ok(colex_verify_with(context, colex_result_dfa(result), claim, &too_wide, &findings));
    assert_false(findings.verdict.holds);
    assert_int_equal(findings.upper_proof, COLEX_PROOF_NONE);
    assert_string_equal(findings.verdict.report, "the evidence fails: the narrow DFA has width 4, "
                                                 "which does not prove a width of at most 2");
    assert_null(colex_context_failure(context));
}

RUN(CASE(a_failure_has_its_file_line_cause_and_options),
    CASE(a_failure_that_is_about_no_input_has_no_file),
    CASE(a_failure_from_another_layer_keeps_its_fields_when_it_gets_a_file),
    CASE(words_put_before_a_failure_keep_its_advice_and_options),
    CASE(each_front_end_words_the_options),
    CASE(every_option_has_a_name_and_the_filters_have_words_for_it),
    CASE(a_users_text_is_never_read_as_markup),
    CASE(a_files_name_is_whole_in_its_field_and_printable_in_the_text),
    CASE(a_programs_own_format_is_as_for_printf), CASE(a_long_message_is_cut_at_a_whole_character),
    CASE(a_warning_has_the_same_fields), CASE(a_language_that_is_too_wide_is_an_answer_of_no),
    CASE(an_index_that_cannot_be_so_narrow_is_an_answer_of_no),
    CASE(evidence_that_fails_is_an_answer_of_no))
