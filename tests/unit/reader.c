#include "tests/support/reading.h"
#include "tests/support/unit.h"

static const char fork_dfa[] = "2 3 0 1\n0 , 1\n0 a 1\n0 b 1\n1\n";
static const char odd_names[] = "digraph { node [shape=circle]; s -> p [label=a]; p -> q [label=a];"
                                "p [label=\"{a,b}\"]; q [label=all] }";

TEST(empty_and_unknown_input_are_errors)
{
    assert_reads("", "error: t: the input is empty", 0);
    assert_reads(" \n\n", "error: t: the input is empty", 0);
    assert_says("\n", "error: t: the input is empty", .format = "att");
    assert_says("hello\n", "begins with 'hello'; name it with --from", 0);
    assert_says("c x\np cnf 1 1\n", "give it to sat2dfa", 0);
}

TEST(bad_options_are_refused_before_any_input)
{
    assert_fails(colex_read_options_check(context, &(colex_read_options){.format = "png"}),
                 COLEX_INVALID, "choose dot, xml");
    assert_fails(colex_read_options_check(context, &(colex_read_options){.labels = "odd"}),
                 COLEX_INVALID, "odd");
    assert_fails(colex_read_options_check(context, &(colex_read_options){.order = "a,,b"}),
                 COLEX_INVALID, "--order has an empty item");
}

TEST(start_and_accept_replace_the_marks)
{
    assert_says(fork_dfa,
                "language is empty; if the start is another, use --start\n0! ,:1 a:1 b:1; >1\n",
                .start = "1", .accept = "0");
    assert_reads(fork_dfa, ">0! ,:1 a:1 b:1; >1!", .start = " 1, 0 ", .accept = "all");
    assert_reads("0 1 a\n", ">0 a:1; 1!", .accept = "1");
    assert_reads(fork_dfa, "error: t:1: --start names '7', but there is no such state",
                 .start = "7");
    assert_says(fork_dfa, "warning: t:1: no state accepts", .accept = "");
    assert_says(fork_dfa, "name it, as in --start '0'", .start = "");
}

TEST(a_state_is_found_by_name_or_by_id)
{
    assert_reads(odd_names, ">s a:{a,b}; {a,b}! a:all; all", .accept = "{a,b}");
    assert_reads(odd_names, ">s! a:{a,b}; {a,b}! a:all; all", .accept = "s,{a\\,b}");
    assert_reads(odd_names, ">s a:{a,b}; {a,b}! a:all; all", .accept = "p");
    assert_reads(odd_names, ">s a:{a,b}; {a,b} a:all; all!", .accept = "\\all");
    assert_says("digraph { s -> p [label=a]; s -> q [label=b]; p [label=x]; q [label=x] }",
                "several states are named 'x'", .accept = "x");
}

TEST(order_takes_symbols_ranges_and_escapes)
{
    assert_reads(fork_dfa, ">0 b:1 ,:1 a:1; 1!", .order = "b, \\,, a");
    assert_reads(fork_dfa, ">0 a:1 b:1 ,:1; 1!", .order = "a-z,\\x{2C}");
    assert_reads(fork_dfa, ">0 ,:1 b:1 a:1; 1!", .order = " \\ -/,z-a");
    assert_reads("0 1 a-b\n0 1 -\n1\n", ">0 a-b:1 -:1; 1!", .order = "a\\-b,-");
    assert_says(fork_dfa, "error: t:1: the order leaves out the symbol ','", .order = "a,b");
    assert_says(fork_dfa, "repeats the symbol 'a'", .order = "a-b,a,\\,");
}

TEST(the_public_reader_refuses_a_drawing_of_the_witness_alone)
{
    colex_automaton *automaton = read_only("0 1 a\n0 2 b\n1 1 c\n2 2 c\n1 3 a\n2 3 b\n3\n");
    colex_result *result = NULL;
    assert_ok(colex_width(context, automaton, &result));
    colex_automaton_free(automaton);
    const colex_document drawing = {
        .automaton = result->dfa, .result = result, .witness_only = true};
    FILE *const stream = tmpfile();
    assert_ok(colex_dot_printer.print(context, &drawing, 0, stream));
    rewind(stream);
    colex_reader *reader = NULL;
    assert_ok(colex_reader_new(context, stream, "t", NULL, &reader));
    assert_fails(colex_reader_next(reader, &automaton), COLEX_INVALID, "--witness-only");
    colex_reader_free(reader);
    colex_result_free(result);
    fclose(stream);
}

static void assert_named(const char *path, const char *wanted)
{
    FILE *const stream = open_bytes(colex_span_of(fork_dfa));
    colex_reader *reader = NULL;
    colex_automaton *automaton = NULL;
    assert_ok(colex_reader_new(context, stream, path, NULL, &reader));
    assert_ok(colex_reader_next(reader, &automaton));
    assert_string_equal(colex_automaton_name(automaton), wanted);
    colex_automaton_free(automaton);
    colex_reader_free(reader);
    fclose(stream);
}

TEST(an_automaton_is_named_after_its_file)
{
    assert_named("a.b/c.d.dfa", "c.d");
    assert_named("a.b/.hidden", ".hidden");
    assert_named("caf\xE9.att", "café");
    colex_automaton *const automaton = read_only(fork_dfa);
    assert_string_equal(automaton->name, "t");
    colex_automaton_free(automaton);
}

TEST(a_null_argument_is_an_error)
{
    colex_automaton *dfa = NULL;
    colex_reader *reader = NULL;
    assert_fails(colex_regex(context, NULL, NULL, &dfa), COLEX_INVALID, "the pattern is NULL");
    assert_fails(colex_reader_new(context, NULL, "t", NULL, &reader), COLEX_INVALID,
                 "the stream is NULL");
    assert_ok(colex_regex(context, "a", NULL, &dfa));
    assert_fails(colex_write_automaton(context, dfa, NULL, stdout), COLEX_INVALID,
                 "the format is NULL");
    assert_fails(colex_write_automaton(context, dfa, "dot", NULL), COLEX_INVALID,
                 "the stream is NULL");
    colex_automaton_free(dfa);
}

RUN(CASE(a_null_argument_is_an_error), CASE(empty_and_unknown_input_are_errors),
    CASE(bad_options_are_refused_before_any_input), CASE(start_and_accept_replace_the_marks),
    CASE(a_state_is_found_by_name_or_by_id), CASE(order_takes_symbols_ranges_and_escapes),
    CASE(the_public_reader_refuses_a_drawing_of_the_witness_alone),
    CASE(an_automaton_is_named_after_its_file))
