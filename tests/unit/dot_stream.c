/* What libcgraph would get wrong if it were left to itself, and its use within limits. */
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <cgraph.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define GOOD "digraph { p [shape=doublecircle]; p -> p [label=a] }\n"
#define AS_READ ">p! a:p"

/* For free(). `first` and `second` come `count` times each, with a new number for any "#". */
static char *repeated(const char *head, const char *first, const char *between, const char *second,
                      int count, const char *tail)
{
    char *text = NULL;
    size_t length = 0;
    FILE *const out = open_memstream(&text, &length);
    fputs(head, out);
    for (int i = 0; i < 2 * count; i++) {
        fputs(i == count ? between : "", out);
        for (const char *at = i < count ? first : second; *at; at++)
            if (*at == '#')
                fprintf(out, "%d", i);
            else
                fputc(*at, out);
    }
    fputs(tail, out);
    fclose(out);
    return text;
}

/* Frees the text. */
static void assert_gives(char *text, const char *part)
{
    assert_says(text, part, 0);
    free(text);
}

TEST(parallel_edges_are_kept)
{
    assert_reads("strict digraph { p -> q [label=a]; p -> q [label=b] }",
                 ">p a:q b:q; q (unmarked)", 0);
    assert_reads("digraph { p -> q [key=k, label=a]; p -> q [\"key\"=k, label=b] }",
                 ">p a:q b:q; q (unmarked)", 0);
}

TEST(names_are_kept)
{
    assert_reads("digraph { \"%1\" -> \"%\" + \"p\" [label=\"%\"]; \"%p\" [peripheries=2] }",
                 ">%1 %:%p; %p!", .epsilon = "none");
    assert_reads("digraph { \"a\" + <b> -> <c\"\\d> [label=x]; \"c\\\"\\d\" [peripheries=2] }",
                 ">ab x:c\"\\d; c\"\\d!", 0);
    assert_reads("digraph {\r\n\"a\\\r\nb\" [peripheries=2]\r\n}\r\n", ">ab!", 0);
    assert_reads("\xEF\xBB\xBF" GOOD "\xEF\xBB\xBF" GOOD, AS_READ "\n" AS_READ, 0);
    assert_reads("digraph {\u00A0p\u00A0[peripheries=2\u00A0]; p -> p [label=a] }", AS_READ, 0);
    assert_says("digraph { \"\xE9\" [peripheries=2] }", ">é!\n", 0);
}

TEST(a_bad_graph_spoils_no_other)
{
    assert_says(GOOD "@ what\n" GOOD, "t:2: '@ what' is outside any graph", 0);
    assert_says(GOOD "@ what\n" GOOD, "'{'\n" AS_READ "\n", 0);
    assert_says("digraph {\na -> @b }\n" GOOD, "t:2: a stray '@'", 0);
    assert_says("digraph {\n0 -> 1a }\n" GOOD,
                "t:2: '1a' is neither a number nor a name; put it in "
                "double quotes\n" AS_READ "\n",
                0);
    assert_reads("digraph {\n/* 2\n3 */ \"3\n4\"\na -> ;\nb }\n" GOOD,
                 "error: t:5: DOT syntax error near ';'\n" AS_READ, 0);
    assert_says("digraph { a -> b\n" GOOD, "lacks a '}'\n" AS_READ "\n", 0);
    assert_says("digraph { a -> b [label=x] } b -> a }\n" GOOD, "t:1: this '}' ends the graph", 0);
    assert_says(GOOD "# }\ndigraph \"}\" { a -> b [label=x] } // }",
                AS_READ "\n>a x:b; b (unmarked)", 0);
    assert_reads("digraph Graph { a }", "error: t:1: DOT syntax error near 'Graph'", 0);
    assert_says("digraph { a -- b }", "an edge is 'a -> b'", 0);
    assert_says("digraph { a [b c]\n@ }", "t:1: DOT syntax error near 'c'", 0);
}

TEST(a_brace_too_early_is_found_whatever_the_rest_holds)
{
    static const char *const rests[] = {"// more\np -> q\n}\n", "subgraph { q }\n}\n",
                                        "graph [rankdir=LR]\n}\n", "q [label=\"{\"]\n}\n",
                                        "q [label=\"a digraph\"] }\n"};
    for (size_t i = 0; i < COLEX_COUNT(rests); i++) {
        char *const text = repeated(GOOD, "p -> p\n", rests[i], "", i ? 1 : 20000, GOOD);
        assert_reads(text,
                     "error: t:1: this '}' ends the graph, but another follows; remove one of "
                     "them\n" AS_READ,
                     0);
        free(text);
    }
    assert_says(GOOD "digrap { p }\n", AS_READ "\nerror: t:2: 'digrap { p }' is outside", 0);
}

static void put(int descriptor, const char *text)
{
    if (write(descriptor, text, strlen(text)) < 0)
        abort();
}

static void *write_rest_later(void *descriptor)
{
    (void)usleep(200000);
    put(*(int *)descriptor, "p -> q }\n" GOOD);
    return NULL;
}

/* A wait without end would meet the alarm. */
TEST(a_slow_pipe_hides_no_brace_and_an_idle_one_gets_its_answer)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    FILE *const stream = fdopen(ends[0], "r");
    colex_reader *reader = NULL;
    colex_automaton *automaton = NULL;
    pthread_t writer = 0;
    assert_ok(colex_reader_new(context, stream, "t", NULL, &reader));
    (void)alarm(60);
    put(ends[1], GOOD);
    assert_int_equal(pthread_create(&writer, NULL, write_rest_later, &ends[1]), 0);
    assert_fails(colex_reader_next(reader, &automaton), COLEX_INVALID, "this '}' ends the graph");
    assert_int_equal(pthread_join(writer, NULL), 0);
    for (int graph = 0; graph < 100; graph++) { /* only the first is waited for */
        assert_ok(colex_reader_next(reader, &automaton));
        colex_automaton_free(automaton);
        put(ends[1], GOOD);
    }
    (void)alarm(0);
    colex_reader_free(reader);
    (void)fclose(stream);
    (void)close(ends[1]);
}

static int feed_host(void *stream, char *buffer, int size)
{
    return (int)fread(buffer, 1, (size_t)size, stream);
}

TEST(what_the_host_left_in_libcgraph_does_not_reach_us)
{
    static const char *const texts[] = {"digraph { a } digraph { b } digraph { c }\n",
                                        "digraph { a } digraph { b ->",
                                        "digraph { a } /* open",
                                        "/* open",
                                        "digraph { \"open",
                                        "digraph { <<<open"};
    Agiodisc_t io = AgIoDisc;
    io.afread = feed_host;
    Agdisc_t discipline = AgDefaultDisc;
    discipline.io = &io;
    const agerrlevel_t printed = agseterr(AGMAX);
    for (size_t i = 0; i < COLEX_COUNT(texts); i++) {
        FILE *const stream = open_bytes(colex_span_of(texts[i]));
        Agraph_t *const graph = agread(stream, &discipline);
        if (graph)
            (void)agclose(graph);
        (void)fclose(stream);
        assert_reads(GOOD, AS_READ, 0);
    }
    (void)agseterr(printed);
    agattr(NULL, AGNODE, "peripheries", "2")->fixed = true;
    (void)agattr(NULL, AGEDGE, "dir", "back");
    (void)agattr(NULL, AGRAPH, "colex", "99");
    assert_reads("digraph { p -> q [label=a]; node [peripheries=2]; q -> r [label=b] }",
                 ">p a:q; q b:r; r!", 0);
    assert_string_equal(agattr(NULL, AGEDGE, "dir", NULL)->defval, "back");
}

TEST(what_is_left_open_is_an_error_and_harms_no_later_file)
{
    assert_says(GOOD "/* open", "t:2: this comment is never closed", 0);
    assert_reads(GOOD, AS_READ, 0);
    assert_says("digraph {\na [label=\"x] }\n", "t:2: a string is never closed", 0);
    assert_reads(GOOD, AS_READ, 0);
    assert_says("digraph { a [label=<<b>x] }\n", "t:1: this '<' opens an HTML string", 0);
    assert_says("digraph { a -> b [label=x]\n", "t:1: this graph is not closed", 0);
    assert_says("strict", "t:1: this graph is not closed", 0);
    assert_reads("# a\n// b\n" GOOD ";/* c */", AS_READ, 0);
}

TEST(long_tokens_are_read)
{
    assert_gives(repeated(GOOD "//", "x", "\n/*", "x", 20000, "*/" GOOD),
                 AS_READ "\n" AS_READ "\n");
    static const char *const ends[][3] = {{"digraph { \"", "", "\" }"},
                                          {"digraph { ", "", " }"},
                                          {"digraph { p [label=<", "", ">] }"}};
    for (size_t i = 0; i < COLEX_COUNT(ends); i++) {
        char *const text = repeated(ends[i][0], "x", ends[i][1], "y", 20000, ends[i][2]);
        colex_automaton *const automaton = read_only(text);
        assert_int_equal(strlen(colex_automaton_state_name(automaton, 0)), 40000);
        colex_automaton_free(automaton);
        free(text);
    }
}

TEST(nests_and_chains_are_whole_or_refused)
{
    char *const chain = repeated("digraph { edge [label=a]", "{", "s", "", 98, "");
    char *const closed = repeated("", "", "", "}", 99, "");
    char *const text = repeated(chain, " -> #", "", "", 2000, closed);
    colex_automaton *const automaton = read_only(text);
    assert_int_equal(colex_automaton_transitions(automaton), 2000);
    colex_automaton_free(automaton);
    free(chain);
    free(closed);
    free(text);
    assert_gives(repeated("digraph { s", "->#", "", "", 2001, "}" GOOD), "statements\n" AS_READ);
    assert_gives(repeated("digraph {", "{", "p", "}", 100000, "}" GOOD), "subgraphs\n" AS_READ);
    assert_gives(repeated("digraph { {", "# ", "} -> {", "# ", 1001, "} }"), "write them out");
    assert_gives(repeated("digraph { subgraph s {", "# ", "", "", 1001,
                          "} subgraph s {} -> subgraph s {} }"),
                 "write them out");
    assert_gives(repeated("digraph { p [", "a#=1 ", "", "b#=1 ", 300, "] }"),
                 "different attributes");
}

/* Frees the text. */
static void try_memory_limits(char *text)
{
    size_t refusals = 0;
    size_t answers = 0;
    for (size_t limit = 300 << 10; limit < 4 << 20; limit += limit / 12) {
        colex_context_set_max_memory(context, limit);
        const char *const outcome = transcript(text, (colex_read_options){0});
        refusals += !!strstr(outcome, "limit: t:1: the memory limit");
        answers += !!strstr(outcome, ">s a:0");
    }
    assert_true(refusals > 5 && answers > 5);
    assert_reads(GOOD, AS_READ, 0);
    free(text);
}

TEST(a_memory_limit_is_a_status_at_any_size)
{
    try_memory_limits(repeated("digraph { edge [label=a]; s -> ", "#,", "x -> ", "#,", 50, "y }"));
    try_memory_limits(
        repeated("digraph { edge [label=a]; { s -> {", "# ", "} -> {", "# ", 50, "}}}"));
}

/* Gives its argument back if every graph, good or bad, was read as that. */
static void *read_many(void *text)
{
    colex_context *const own = colex_context_new();
    FILE *const stream = fmemopen(text, strlen(text), "r");
    colex_reader *reader = NULL;
    bool right = colex_reader_new(own, stream, "t", NULL, &reader) == COLEX_OK;
    for (int i = 0; right && i < 400; i++) {
        colex_automaton *automaton = NULL;
        right = colex_reader_next(reader, &automaton) == (i % 2 ? COLEX_INVALID : COLEX_OK) &&
                (i % 2 || colex_automaton_transitions(automaton) == 1);
        colex_automaton_free(automaton);
    }
    colex_reader_free(reader);
    fclose(stream);
    colex_context_free(own);
    return right ? text : NULL;
}

TEST(threads_take_turns)
{
    char *const text = repeated("", GOOD "digraph { a -> }\n", "", "", 200, "");
    pthread_t other = 0;
    void *result = NULL;
    assert_int_equal(pthread_create(&other, NULL, read_many, text), 0);
    void *const mine = read_many(text);
    assert_int_equal(pthread_join(other, &result), 0);
    assert_ptr_equal(mine, text);
    assert_ptr_equal(result, text);
    free(text);
}

RUN(CASE(parallel_edges_are_kept), CASE(names_are_kept), CASE(a_bad_graph_spoils_no_other),
    CASE(what_is_left_open_is_an_error_and_harms_no_later_file), CASE(long_tokens_are_read),
    CASE(nests_and_chains_are_whole_or_refused), CASE(a_memory_limit_is_a_status_at_any_size),
    CASE(threads_take_turns), CASE(a_brace_too_early_is_found_whatever_the_rest_holds),
    CASE(a_slow_pipe_hides_no_brace_and_an_idle_one_gets_its_answer),
    CASE(what_the_host_left_in_libcgraph_does_not_reach_us))
