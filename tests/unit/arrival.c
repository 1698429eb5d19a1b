/* What is read depends on the bytes alone, and not on how they arrive. */
#include "base/text.h"
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Sends each piece of a text through a pipe only once the one before it has been taken. */
typedef struct trickle {
    colex_span text;
    size_t piece;
    int ends[2];
    atomic_bool is_abandoned;
} trickle;

static void *send_pieces(void *data)
{
    trickle *const self = data;
    for (colex_span rest = self->text; rest.length && !self->is_abandoned;) {
        const ssize_t sent = write(self->ends[1], rest.data, COLEX_MIN(self->piece, rest.length));
        rest = colex_from(rest, sent > 0 ? (size_t)sent : rest.length);
        for (int held = 1; held > 0 && !self->is_abandoned; sched_yield())
            if (ioctl(self->ends[0], FIONREAD, &held) != 0)
                break;
    }
    close(self->ends[1]);
    return NULL;
}

static const char *trickled_transcript(const char *text, size_t piece, int flags)
{
    trickle source = {.text = colex_span_of(text), .piece = piece};
    pthread_t sender;
    assert_int_equal(pipe(source.ends), 0);
    assert_int_equal(fcntl(source.ends[0], F_SETFL, flags), 0);
    assert_int_equal(pthread_create(&sender, NULL, send_pieces, &source), 0);
    const char *const record =
        transcript_of(fdopen(dup(source.ends[0]), "r"), (colex_read_options){0});
    source.is_abandoned = true;
    pthread_join(sender, NULL);
    close(source.ends[0]);
    return record;
}

/* Most begin like one format, and prove to be another. */
static const char *const texts[][2] = {
    {"\t0\t1\n->p\tq\tp\n*q\t-\tp\n", ">p 0:q 1:p; q! 1:p"},
    {"\t0\t1\n0\t1\t0\n*1\t1\t0\n->2\t0\t1\n", ">2 0:0 1:1"},
    {"2 states\nQ;a\n*q;q\n->p;q\n", ">p a:q"},
    {"Automaton 1\n,a\n*q,q\n->p,q\n", ">p a:q"},
    {"Graph of L\n,a\n*q,q\n->p,q\n", ">p a:q"},
    {"// for L\n,a\n*q,q\n->p,q\n", ">p a:q"},
    {"/*\n,a\n->p,q\n*/ digraph { p -> q [label=b] }\n", ">p b:q"},
    {"S\ta\tb\n*S\tS\tA\n->A\t-\tS\n", ">A b:S"},
    {"S\t1\tA\nS\t2\tC\n", ">start A:1+:0"},
    {"0\n1\na,0->1\n1\n", ">0 a:1; >1!"},
    {"0\n0 1 a\n--\n0 0 b\n0\n", ">0! b:0"},
    {"2 1 0 1\n0 a 1\n1\n1 0 0 1\n0\n", ">0 a:1; 1!\n>0!"},
    {"0\ta\t1\n1\tb\t0\n", ">0 a:1; 1 b:0"},
    {"\xEF\xBB\xBF@NFA\r\n%Initial p\r\n%Final p\r\n", ">p!"},
    {"{\n\"a\": 1,\n\"b\": 2,\n}", "JSON"},
    {">a;\nACGT\n", "FASTG"},
    {"BZh91AY&SY", "bzip2"}};

TEST(a_slow_pipe_gives_what_a_file_gives)
{
    for (size_t i = 0; i < COLEX_COUNT(texts); i++) {
        char wanted[4096];
        snprintf(wanted, sizeof wanted, "%s", transcript(texts[i][0], (colex_read_options){0}));
        expect_part(wanted, texts[i][1], __FILE__, __LINE__);
        assert_string_equal(trickled_transcript(texts[i][0], 1, 0), wanted);
        assert_string_equal(trickled_transcript(texts[i][0], 5, 0), wanted);
        assert_string_equal(trickled_transcript(texts[i][0], 1, O_NONBLOCK), wanted);
    }
}

/* The pipe stays open, so the test would hang if recognition waited for more than this. */
TEST(the_first_automaton_of_a_stream_is_not_held_up)
{
    static const char *const beginnings[] = {
        "# made by a program\ndigraph {\n colex=1; 0 [root=true, peripheries=2]\n}\n",
        "2 1 0 1\n0 a 1\n1\n1 0 0 0\n",
        "0 1 a\n1\n--\n",
        "@NFA\n%Initial p\n%Final p\n@NFA\n",
        "Ops x:0\nAutomaton A\nStates p\nFinal States p\nTransitions\nx -> p\nAutomaton B\n",
        "<structure><type>fa</type><state id='0'><initial/><final/></state></structure>\n"};
    for (size_t i = 0; i < COLEX_COUNT(beginnings); i++) {
        int ends[2];
        assert_int_equal(pipe(ends), 0);
        assert_true(write(ends[1], beginnings[i], strlen(beginnings[i])) > 0);
        FILE *const stream = fdopen(ends[0], "r");
        COLEX_OWNED(colex_reader) *reader = NULL;
        COLEX_OWNED(colex_automaton) *automaton = NULL;
        assert_ok(colex_reader_new(context, stream, "t", NULL, &reader));
        alarm(60);
        assert_ok(colex_reader_next(reader, &automaton));
        alarm(0);
        fclose(stream);
        close(ends[1]);
    }
}

TEST(a_preamble_of_any_length_is_passed_over)
{
    static const char *const fillers[] = {"\n", " ", "# a comment\n", "#"};
    static const size_t lengths[] = {32765, 65530, 70000, 200000};
    for (size_t i = 0; i < COLEX_COUNT(fillers); i++) {
        for (size_t j = 0; j < COLEX_COUNT(lengths); j++) {
            COLEX_FREED colex_text text = {0};
            while (text.count < lengths[j])
                assert_ok(colex_text_put(context, &text, fillers[i]));
            assert_ok(colex_text_put(context, &text, "\ndigraph { p -> q [label=a] }"));
            assert_reads(text.items, ">p a:q; q (unmarked)", 0);
        }
    }
}

RUN(CASE(a_slow_pipe_gives_what_a_file_gives), CASE(the_first_automaton_of_a_stream_is_not_held_up),
    CASE(a_preamble_of_any_length_is_passed_over))
