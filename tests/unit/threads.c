/* Threads with a context each use the whole library at once. CI runs this under ThreadSanitizer.
 * cmocka's assertions serve the main thread only, so the others bring back text to compare. */
#include "tests/support/unit.h"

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
    for (size_t round = 0; own && round < ROUNDS && !*self->message; round++)
        if (measure(own, self->pattern, &self->widths[round]) != COLEX_OK)
            snprintf(self->message, sizeof self->message, "%s", colex_context_message(own));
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

RUN(CASE(two_threads_get_their_own_answers), CASE(another_thread_stops_the_work))
