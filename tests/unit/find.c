/* Streams of patterns, and of their answers. */
#include "base/text.h"
#include "index/index.h"
#include "tests/support/reading.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

#include <stdlib.h>

static colex_index *index_of(const colex_automaton *automaton)
{
    colex_index *index = NULL;
    assert_ok(colex_index_new(context, automaton, NULL, &index));
    return index;
}

static char *answers_to(const colex_index *index, colex_find_options options, const char *text,
                        colex_status wanted)
{
    char *answers = NULL;
    size_t size = 0;
    FILE *const output = open_memstream(&answers, &size);
    options.stream = open_bytes(colex_span_of(text));
    assert_int_equal(colex_index_find(context, index, &options, output, &(uint64_t){0}), wanted);
    fclose(options.stream);
    fclose(output);
    return answers;
}

static void assert_answers(const colex_index *index, const char *text, const char *wanted,
                           const char *fault)
{
    char *const answers =
        answers_to(index, (colex_find_options){0}, text, fault ? COLEX_INVALID : COLEX_OK);
    assert_string_equal(answers, wanted);
    if (fault)
        expect_part(last_message(), fault, __FILE__, __LINE__);
    free(answers);
}

TEST(reads_are_taken_as_sequencers_and_editors_write_them)
{
    colex_automaton *const graph = read_only("H\tVN:Z:1.0\nS\t1\tGATTACA\n");
    colex_index *const index = index_of(graph);
    assert_answers(index, "\n", "", "input: the input is empty");
    assert_answers(index, "GAT\r\n\r\ngat\r\nA\tC", "GAT\tyes\ngat\tno\nA\\x{9}C\tno\n", NULL);
    assert_answers(index, "\n>a one\ngat\n;note\nTAC \n\n>b\nGAT\nC", "a\tyes\nb\tno\n", NULL);
    assert_answers(index, "@a x\nGAT\n+a\n@+I\n@b\nTG\nTA\n+\n+I\n@I\n\n", "a\tyes\nb\tyes\n",
                   NULL);
    assert_answers(index, "@a\nGAT\n+\nIII\n@b\nGAT\n+\nI", "a\tyes\n",
                   "input:5: the read 'b' has not");
    assert_answers(index, "@a\nGAT\n@b\nGAT\n+\nIII\n", "", "no line '+'");
    assert_answers(index, "@a\nGAT\n+\nIII\nGAT\n", "a\tyes\n", "input:5: expected a read's name");
    assert_answers(index, ";a\n;b\nGAT\n", ";a\tno\n;b\tno\nGAT\tyes\n", NULL);
    assert_answers(index, ";a\n", ";a\tno\n", NULL);
    assert_answers(index, ">a\n>b\nGA T@c\nTAC\n+\nIII\n>d\nC", "a\tno\nb\tyes\nc\tyes\nd\tyes\n",
                   NULL);
    assert_answers(index, "@a\n\n+\n\n@b\nGAT\n", "a\tno\n",
                   "input:5: the read 'b' has no line '+'");
    colex_index_free(index);
    colex_automaton_free(graph);
}

TEST(spaces_separate_words_unless_a_symbol_has_one)
{
    COLEX_OWNED(colex_automaton) *plain = read_only("0 1 log\n1 2 in\n2\n");
    COLEX_OWNED(colex_automaton) *spaced = read_only("0 1 log\\x{20}in\n1 2 out\n2\n");
    COLEX_OWNED(colex_index) *of_plain = index_of(plain);
    COLEX_OWNED(colex_index) *of_spaced = index_of(spaced);
    assert_answers(of_plain, "log in\n", "log in\tyes\n", NULL);
    assert_answers(of_spaced, "log in, out\nlog in out\n", "log in, out\tyes\nlog in out\tno\n",
                   NULL);
}

/* The answer is several times as long as a share may hold. */
TEST(one_long_answer_is_the_same_in_its_parts)
{
    enum { BASES = 6000 };
    COLEX_FREED colex_text graph = {0};
    COLEX_FREED colex_text wanted = {0};
    assert_ok(colex_text_printf(context, &graph, "S\t%0200d\t%0*d\n", 0, BASES, 0));
    memset(graph.items + graph.count - 1 - BASES, 'N', BASES);
    assert_ok(colex_text_printf(context, &wanted,
                                "{\"pattern\":\"N\",\"found\":true,\"count\":%d,\"places\":[",
                                2 * BASES));
    for (int place = 0; place < 2 * BASES; place++)
        assert_ok(colex_text_printf(context, &wanted, "%s\"%0200d%c:%d\"", place ? "," : "", 0,
                                    "+-"[place / BASES], place % BASES));
    assert_ok(colex_text_put(context, &wanted, "]}\n"));
    COLEX_OWNED(colex_automaton) *walks = read_only(graph.items);
    COLEX_OWNED(colex_index) *index = index_of(walks);
    const colex_find_options options = {.question = COLEX_ASK_PLACES, .format = "json"};
    char *const answers = answers_to(index, options, "N", COLEX_OK);
    assert_true(strcmp(answers, wanted.items) == 0);
    free(answers);
}

/* There are several batches, and shares that have to pause. */
TEST(answers_keep_their_order_on_any_threads)
{
    colex_random random = {8};
    colex_automaton *const graph = sample_repeats(&random, 3, 100, false);
    colex_index *const index = index_of(graph);
    colex_finder *finder = NULL;
    colex_text patterns = {0};
    colex_text wanted = {0};
    assert_ok(colex_finder_new(context, index, &finder));
    for (int i = 0; i < 9000; i++) {
        char pattern[200] = {0};
        const size_t length = i < 300 ? 1U + (i % 2 > 0) : 3 + colex_random_below(&random, 190);
        size_t count = 0;
        for (size_t at = 0; at < length; at++)
            pattern[at] = "acgt"[colex_random_below(&random, 4)];
        assert_ok(colex_text_printf(context, &patterns, ">%d%0*d\n%s\n", i, i < 300 ? 400 : 1, 0,
                                    pattern));
        assert_ok(colex_finder_locate(finder, pattern, length, &count));
        for (size_t at = 0; at < count; at++) {
            const char *place = NULL;
            assert_ok(colex_finder_place(finder, at, &place));
            assert_ok(colex_text_printf(context, &wanted, "%d%0*d\t%s\n", i, i < 300 ? 400 : 1, 0,
                                        place));
        }
    }
    for (unsigned threads = 1; threads <= 3; threads++) {
        colex_context_set_threads(context, threads);
        char *const answers = answers_to(index, (colex_find_options){.question = COLEX_ASK_PLACES},
                                         patterns.items, COLEX_OK);
        assert_true(strcmp(answers, wanted.items) == 0);
        free(answers);
    }
    colex_free(patterns.items);
    colex_free(wanted.items);
    colex_finder_free(finder);
    colex_index_free(index);
    colex_automaton_free(graph);
}

RUN(CASE(reads_are_taken_as_sequencers_and_editors_write_them),
    CASE(spaces_separate_words_unless_a_symbol_has_one),
    CASE(one_long_answer_is_the_same_in_its_parts), CASE(answers_keep_their_order_on_any_threads))
