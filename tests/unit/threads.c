/* Threads with a context each use the whole library at once. CI runs this under ThreadSanitizer.
 * cmocka's assertions serve the main thread only, so the others bring back text to compare. */
#include "base/threads.h"
#include "base/sort.h"
#include "tests/support/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"
#include "width/result.h"

#include <pthread.h>

enum { ROUNDS = 8 };

/* Replaces an automaton by what reads back from its file. */
static colex_status pass_through(colex_context *own, const char *format, colex_automaton **dfa)
{
    FILE *const file = tmpfile();
    if (!file)
        return COLEX_IO;
    colex_reader *reader = NULL;
    colex_status status = colex_write_automaton(own, *dfa, format, file);
    colex_automaton_free(*dfa);
    *dfa = NULL;
    if (status == COLEX_OK && fseek(file, 0, SEEK_SET) != 0)
        status = COLEX_IO;
    if (status == COLEX_OK)
        status = colex_reader_new(own, file, "file", NULL, &reader);
    if (status == COLEX_OK)
        status = colex_reader_next(reader, dfa);
    colex_reader_free(reader);
    fclose(file);
    return status;
}

/* The width of a pattern's language, after its DFA has been through every format. */
static colex_status measure(colex_context *own, const char *pattern, size_t *width)
{
    static const char *const formats[] = {"dot", "xml", "jflap", "dfa", "att"};
    colex_automaton *dfa = NULL;
    colex_result *result = NULL;
    colex_status status = colex_regex(own, pattern, NULL, &dfa);
    for (size_t i = 0; i < COLEX_COUNT(formats) && status == COLEX_OK; i++)
        status = pass_through(own, formats[i], &dfa);
    if (status == COLEX_OK)
        status = colex_width(own, dfa, &result);
    if (status == COLEX_OK)
        *width = colex_result_lower(result);
    colex_result_free(result);
    colex_automaton_free(dfa);
    return status;
}

typedef struct task {
    const char *pattern;
    size_t widths[ROUNDS];
    char message[COLEX_MESSAGE_SIZE]; /* of the first failure */
} task;

static void *work(void *data)
{
    task *const self = data;
    colex_context *const own = colex_context_new();
    for (size_t round = 0; own && round < ROUNDS; round++) {
        const colex_status status = measure(own, self->pattern, &self->widths[round]);
        if (status != COLEX_OK) {
            snprintf(self->message, sizeof self->message, "%s", colex_context_message(own));
            break;
        }
    }
    colex_context_free(own);
    return NULL;
}

/* A ring of n states on one symbol has width n. */
TEST(two_threads_get_their_own_answers)
{
    task tasks[] = {{.pattern = "(a{7})*"}, {.pattern = "x(b{12})*"}};
    pthread_t threads[2];
    for (size_t i = 0; i < 2; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, work, &tasks[i]), 0);
    for (size_t i = 0; i < 2; i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    assert_string_equal(tasks[0].message, "");
    assert_string_equal(tasks[1].message, "");
    for (size_t round = 0; round < ROUNDS; round++) {
        assert_int_equal(tasks[0].widths[round], 7);
        assert_int_equal(tasks[1].widths[round], 12);
    }
}

static void *stop(void *data)
{
    colex_context_stop(data);
    return NULL;
}

/* The DFA would have 2^40 states. */
TEST(another_thread_stops_the_work)
{
    pthread_t thread;
    colex_automaton *dfa = NULL;
    colex_context_set_timeout(context, 60);
    assert_int_equal(pthread_create(&thread, NULL, stop, context), 0);
    const colex_status status = colex_regex(context, "[ab]*a[ab]{39}", NULL, &dfa);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_fails(status, COLEX_STOPPED, "interrupted");
    assert_null(dfa);
}

/* With a thread for every step, small automata take the paths of large ones. */
TEST(divided_loops_give_the_oracles_answers)
{
    colex_random random = {5};
    context->steps_per_thread = 1;
    for (int round = 0; round < 120; round++) {
        COLEX_OWNED(colex_automaton) *dfa = sample_dfa(&random, 12);
        COLEX_OWNED(colex_result) *result = NULL;
        colex_context_set_threads(context, 1 + colex_random_below(&random, 3));
        assert_ok(colex_width(context, dfa, &result));
        assert_int_equal(result->dfa->graph.states, oracle_minimum_states(dfa));
        assert_true(oracle_equivalent(dfa, result->dfa));
        colex_interval ranks[12];
        oracle_ranks(result->dfa, ranks);
        assert_memory_equal(result->intervals->of, ranks,
                            result->dfa->graph.states * sizeof *ranks);
        assert_int_equal(colex_result_lower(result), oracle_language_width(dfa));
    }
}

/* It is long enough to be mapped, and grows there. */
TEST(a_long_sort_is_divided_and_can_be_stopped)
{
    enum { COUNT = 400000 };
    colex_random random = {6};
    COLEX_FREED COLEX_VECTOR(uint64_t) numbers = {0};
    uint64_t sum = 0;
    for (size_t i = 0; i < COUNT; i++) {
        assert_ok(COLEX_PUSH(context, numbers, colex_random_next(&random) >> i % 40));
        sum += numbers.items[i];
    }
    colex_context_set_threads(context, 3);
    assert_ok(colex_sort_long(context, numbers.items, COUNT));
    for (size_t i = 0; i < COUNT; i++) {
        assert_true(!i || numbers.items[i - 1] <= numbers.items[i]);
        sum -= numbers.items[i];
    }
    assert_int_equal(sum, 0);
    colex_context_stop(context);
    assert_fails(colex_sort_long(context, numbers.items, COUNT), COLEX_STOPPED, "interrupted");
}

static colex_status fail_at_end(colex_context *part, void *count, size_t begin, size_t end)
{
    return end == *(size_t *)count ? colex_fail(part, COLEX_LIMIT, "from %zu", begin) : COLEX_OK;
}

TEST(a_helpers_failure_reaches_the_caller)
{
    size_t count = 10;
    colex_context_set_threads(context, 2);
    assert_fails(colex_in_parallel(context, fail_at_end, &count, count, SIZE_MAX), COLEX_LIMIT,
                 "from 5");
}

RUN(CASE(divided_loops_give_the_oracles_answers), CASE(a_long_sort_is_divided_and_can_be_stopped),
    CASE(a_helpers_failure_reaches_the_caller), CASE(two_threads_get_their_own_answers),
    CASE(another_thread_stops_the_work))
