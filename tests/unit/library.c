/* What a C program can do through colex.h, and what it is told when it misuses it. */
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <stdlib.h>

static colex_automaton *compile(const char *pattern)
{
    colex_automaton *dfa = NULL;
    assert_ok(colex_regex(context, pattern, NULL, &dfa));
    return dfa;
}

TEST(an_automaton_shows_its_marks_arcs_and_alphabet)
{
    colex_automaton *const nfa = read_only("digraph g { s [shape=point]; q [shape=doublecircle]; s "
                                           "-> p; p -> q [label=\"a-c, word, ε\"] }");
    assert_string_equal(colex_automaton_name(nfa), "g");
    assert_false(colex_automaton_is_deterministic(nfa) || colex_automaton_is_unmarked(nfa));
    assert_int_equal(colex_automaton_marks(nfa, 0), COLEX_ACCEPTING);
    assert_int_equal(colex_automaton_marks(nfa, 1), COLEX_START);
    size_t count = 0;
    const colex_arc *const arcs = colex_automaton_arcs(nfa, 1, &count);
    assert_int_equal(count, 3);
    assert_memory_equal(arcs, ((colex_arc[]){{0, 0}, {1, 0}, {COLEX_EMPTY_MOVE, 0}}),
                        3 * sizeof *arcs);
    uint32_t first = 0;
    uint32_t last = 0;
    assert_int_equal(colex_automaton_symbols(nfa), 2);
    assert_true(colex_automaton_range(nfa, 0, &first, &last) && first == 'a' && last == 'c');
    assert_null(colex_automaton_word(nfa, 0));
    assert_string_equal(colex_automaton_word(nfa, 1), "word");
    assert_false(colex_automaton_range(nfa, 1, &first, &last));

    assert_null(colex_automaton_arcs(nfa, 2, &count));
    assert_int_equal(count + colex_automaton_marks(nfa, 2), 0);
    assert_null(colex_automaton_word(nfa, COLEX_EMPTY_MOVE));
    assert_false(colex_automaton_range(nfa, 2, &first, &last));
    colex_automaton_free(nfa);
}

TEST(b_shows_its_sets_arcs_and_cycle)
{
    colex_automaton *const dfa = compile("b(aa)*");
    colex_result *result = NULL;
    colex_power *power = NULL;
    assert_ok(colex_width(context, dfa, &result));
    assert_ok(colex_power_new(context, colex_result_dfa(result), colex_result_intervals(result), 2,
                              &power));
    assert_int_equal(colex_power_states(power), 1);
    assert_memory_equal(colex_power_members(power, 0), ((colex_state[]){1, 2}),
                        2 * sizeof(colex_state));
    assert_null(colex_power_members(power, 1));
    assert_null(colex_power_cycle_arc(power, 0));
    assert_ok(colex_power_find_cycle(context, power, result));
    size_t count = 0;
    assert_ptr_equal(colex_power_cycle_arc(power, 0), colex_power_arcs(power, 0, &count));
    assert_int_equal(count, 1);
    assert_null(colex_power_cycle_arc(power, 1));
    colex_power_free(power);
    colex_result_free(result);
    colex_automaton_free(dfa);
}

TEST(parts_of_different_automata_are_refused)
{
    colex_automaton *const dfa = compile("b(aa)*");
    colex_automaton *const other = compile("a");
    colex_result *result = NULL;
    colex_power *power = NULL;
    assert_ok(colex_width(context, dfa, &result));
    const colex_intervals *const intervals = colex_result_intervals(result);
    assert_fails(colex_power_new(context, other, intervals, 2, &power), COLEX_INVALID, "not those");
    assert_ok(colex_power_new(context, dfa, intervals, 2, &power));
    assert_fails(colex_power_find_cycle(context, power, result), COLEX_INVALID, "not built from");
    colex_writer writer = {.format = colex_format_at(0), .stream = stdout};
    const colex_document documents[] = {
        {other, .intervals = intervals}, {other, .power = power}, {dfa, .result = result}, {0}};
    for (size_t i = 0; i < COLEX_COUNT(documents); i++)
        assert_fails(colex_writer_put(context, &writer, &documents[i]), COLEX_INVALID, "not about");
    assert_ok(colex_format_find(context, "svg", COLEX_KIND_INTERVALS, &writer.format));
    assert_fails(colex_writer_put(context, &writer, &(colex_document){.automaton = dfa}),
                 COLEX_INVALID, "choose one of");
    colex_power_free(power);
    colex_result_free(result);
    colex_automaton_free(other);
    colex_automaton_free(dfa);
}

TEST(bad_options_are_refused)
{
    colex_automaton *dfa = compile("a");
    colex_result *result = NULL;
    assert_fails(
        colex_width_query(context, dfa, &(colex_query){.engine = COLEX_ENGINE_PEAKS + 1}, &result),
        COLEX_INVALID, "no engine");
    colex_automaton_free(dfa);
    const colex_random_options options = {COLEX_FAMILY_WHEELER + 1, .states = 1, .symbols = 1};
    assert_fails(colex_random_dfa(context, &options, &dfa), COLEX_INVALID, "no family");
    static const int32_t clauses[][2] = {{3, 0}, {INT32_MIN, 0}, {1, 2}};
    for (size_t i = 0; i < COLEX_COUNT(clauses); i++)
        assert_fails(
            colex_sat_dfa(context, &(colex_formula){2, clauses[i], 2, NULL}, 2, false, &dfa),
            COLEX_INVALID, "the formula");
}

TEST(a_message_names_the_option_that_a_c_program_has)
{
    colex_automaton *const graph = read_only("digraph { p -> q [label=a] }");
    colex_automaton *dfa = NULL;
    assert_fails(colex_minimize(context, graph, &dfa), COLEX_INVALID,
                 "with --accept NAMES, or use --accept all");
    colex_context *const plain = colex_context_new();
    assert_int_equal(colex_minimize(plain, graph, &dfa), COLEX_INVALID);
    assert_non_null(strstr(colex_context_message(plain), "or use colex_read_options.accept=all"));
    colex_context_free(plain);
    colex_automaton_free(graph);
}

TEST(no_options_are_the_defaults)
{
    FILE *const stream = open_bytes(BYTES("0 1 a\n1 0 a\n0\n"));
    colex_reader *reader = NULL;
    colex_automaton *dfa = NULL;
    colex_result *result = NULL;
    assert_ok(colex_read_options_check(context, NULL));
    assert_ok(colex_reader_open(context, stream, NULL, NULL, &reader));
    assert_ok(colex_reader_next(reader, &dfa));
    assert_ok(colex_width_query(context, dfa, NULL, &result));
    assert_int_equal(colex_result_lower(result), 2);
    colex_result_free(result);
    colex_automaton_free(dfa);
    colex_reader_free(reader);
    fclose(stream);
}

TEST(a_stopped_context_can_be_resumed)
{
    colex_automaton *dfa = NULL;
    colex_context_stop(context);
    assert_fails(colex_regex(context, "a", NULL, &dfa), COLEX_STOPPED, "interrupted");
    colex_context_resume(context);
    colex_automaton_free(compile("a"));
}

TEST(patterns_are_the_lines_that_are_not_blank)
{
    FILE *const stream = open_bytes(BYTES("a*\r\n \t\n b\n\0"));
    colex_reader *reader = NULL;
    const char *pattern = NULL;
    assert_ok(colex_reader_new(context, stream, "t", NULL, &reader));
    assert_ok(colex_reader_next_pattern(reader, &pattern));
    assert_string_equal(pattern, "a*");
    assert_ok(colex_reader_next_pattern(reader, &pattern));
    assert_string_equal(pattern, " b");
    assert_int_equal(colex_reader_line(reader), 3);
    assert_fails(colex_reader_next_pattern(reader, &pattern), COLEX_INVALID, "t:4: a NUL byte");
    assert_int_equal(colex_reader_next_pattern(reader, &pattern), COLEX_END);
    colex_reader_free(reader);
    fclose(stream);
}

RUN(CASE(an_automaton_shows_its_marks_arcs_and_alphabet), CASE(b_shows_its_sets_arcs_and_cycle),
    CASE(parts_of_different_automata_are_refused), CASE(bad_options_are_refused),
    CASE(a_message_names_the_option_that_a_c_program_has), CASE(no_options_are_the_defaults),
    CASE(a_stopped_context_can_be_resumed), CASE(patterns_are_the_lines_that_are_not_blank))
