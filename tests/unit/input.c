#include "formats/io/input.h"

#include "formats/io/decoder.h"
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <signal.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

/* Offers the bytes `step` at a time. A fault follows the text after "!". */
static void decode(colex_span bytes, size_t step, colex_text *text)
{
    colex_decoder decoder = {0};
    assert_ok(COLEX_RESERVE(context, *text, COLEX_DECODER_GROWTH * bytes.length + COLEX_UTF8_SIZE));
    for (size_t used = 0, offered = 0; used < bytes.length && !decoder.fault[0];) {
        offered = COLEX_MIN(offered + step, bytes.length);
        used += colex_decode(&decoder, (colex_span){bytes.data + used, offered - used},
                             offered == bytes.length, text);
    }
    assert_ok(
        colex_text_printf(context, text, "%s%.20s", decoder.fault[0] ? "!" : "", decoder.fault));
}

static void assert_decodes(colex_span bytes, const char *wanted)
{
    for (size_t step = 1; step <= bytes.length; step++) {
        colex_text text = {0};
        decode(bytes, step, &text);
        assert_string_equal(text.items, wanted);
        colex_free(text.items);
    }
}

TEST(every_line_end_becomes_a_newline)
{
    assert_decodes(BYTES("a\r\nb\rc\n\r\r\nd"), "a\nb\nc\n\n\nd");
}

TEST(utf16_is_read_with_or_without_a_mark)
{
    assert_decodes(BYTES("\xFF\xFEx\0\xB5\x03\r\0\n\0\x3D\xD8\0\xDE"), "xε\n😀");
    assert_decodes(BYTES("\xFE\xFF\0x\x03\xB5\0\r\0\n\xD8\x3D\xDE\0"), "xε\n😀");
    assert_decodes(BYTES("x\0\xB5\x03"), "xε");
    assert_decodes(BYTES("\0x\x03\xB5"), "xε");
}

TEST(a_mark_between_files_goes_and_one_in_a_line_stays)
{
    assert_decodes(BYTES("\xEF\xBB\xBFx\n\xEF\xBB\xBFy\n\xFF\xFEz\0\n\0\xEF\xBB\xBFw"),
                   "x\ny\nz\nw");
    assert_decodes(BYTES("<x/>\xEF\xBB\xBF<?xml ?>"), "<x/><?xml ?>");
    assert_decodes(BYTES("x\xEF\xBB\xBFy"), "x\xEF\xBB\xBFy");
}

TEST(what_is_not_utf8_is_latin1)
{
    assert_decodes(BYTES("\xE9t\xE9 \x80 \xC3\xA9 \xFF\xFE \xC3"), "été € é ÿþ Ã");
    assert_says("2 1 0 1\n0 \xE9 1\n1\n", "warning: t:2: this is not UTF-8", 0);
}

TEST(a_declared_encoding_is_honoured_or_refused)
{
    assert_decodes(BYTES("<?xml encoding='latin1'?>\xC3\xA9<?xml version='1.0'?>\xC3\xA9"),
                   "<?xml encoding='latin1'?>Ã©<?xml version='1.0'?>é");
    assert_decodes(BYTES("\xEF\xBB\xBF<?xml encoding='latin1'?>\xC3\xA9"),
                   "<?xml encoding='latin1'?>é");
    assert_decodes(BYTES("<?xml encoding=\"KOI8-R\"?>x\xC1"),
                   "<?xml encoding=\"KOI8-R\"?>x!the declared encodin");
    assert_decodes(BYTES("x <?xml encoding='KOI8-R'?>\xC3\xA9"), "x <?xml encoding='KOI8-R'?>é");
}

TEST(binary_data_is_refused)
{
    assert_decodes(BYTES("xy\0z"), "xy!a NUL byte: this is ");
    assert_decodes(BYTES("\x1F\x8B\x08"), "!this is gzip within ");
    assert_decodes(BYTES("\x28\xB5\x2F\xFD"), "!this is packed by zs");
    assert_decodes(BYTES("\xFD\x37zXZ\0"), "!this is packed by xz");
    assert_decodes(BYTES("BZh41AY&SY"), "!this is packed by bz");
    assert_decodes(BYTES("BZh4"), "BZh4");
    assert_decodes(BYTES("\xFF\xFE\0\0x\0\0\0"), "!this is UTF-32; conv");
    assert_decodes(BYTES("x\0y"), "x!the file ends inside");
    assert_decodes(BYTES("x\0\0\xDCy\0"), "x!half of a UTF-16 sur");
}

TEST(lines_of_any_length_are_counted)
{
    enum { LONG = 300000 };
    static char bytes[LONG + 6];
    memset(bytes, 'x', sizeof bytes);
    bytes[2] = bytes[LONG + 3] = '\n';
    FILE *const stream = open_bytes((colex_span){bytes, sizeof bytes});
    colex_input *input = NULL;
    colex_span line;
    assert_ok(colex_input_new(context, stream, "t", &input));
    assert_ok(colex_input_peek(input, 3, &line));
    colex_input_skip(input, 3);
    assert_int_equal(colex_input_line(input), 2);
    assert_ok(colex_input_read_line(input, &line));
    assert_int_equal(line.length, LONG);
    assert_ok(colex_input_read_line(input, &line));
    assert_int_equal(line.length, 2);
    assert_int_equal(colex_input_line(input), 3);
    assert_int_equal(colex_input_read_line(input, &line), COLEX_END);
    colex_input_free(input);
    fclose(stream);
}

static void stop(int signal)
{
    (void)signal;
    colex_context_stop(context);
}

TEST(a_pipe_gives_what_it_has_and_a_signal_ends_the_wait)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(write(ends[1], "first\n", 6), 6);
    FILE *const stream = fdopen(ends[0], "r");
    colex_input *input = NULL;
    colex_span line;
    assert_ok(colex_input_new(context, stream, "t", &input));
    assert_ok(colex_input_read_line(input, &line));
    assert_true(colex_span_is(line, "first"));
    const struct timeval soon = {.tv_usec = 10000};
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = stop}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){soon, soon}, NULL);
    assert_fails(colex_input_read_line(input, &line), COLEX_STOPPED, "interrupted");
    setitimer(ITIMER_REAL, &(struct itimerval){{0}, {0}}, NULL);
    colex_input_free(input);
    fclose(stream);
    close(ends[1]);
}

TEST(a_failed_read_is_reported_once)
{
    FILE *const stream = fopen(".", "r");
    colex_reader *reader = NULL;
    colex_automaton *automaton = NULL;
    assert_ok(colex_reader_new(context, stream, "folder", "dfa", &reader));
    assert_fails(colex_reader_next(reader, &automaton), COLEX_IO, "folder: cannot read");
    assert_int_equal(colex_reader_next(reader, &automaton), COLEX_END);
    colex_reader_free(reader);
    fclose(stream);
}

TEST(a_line_too_long_for_memory_is_reported_once)
{
    static char bytes[1 << 20];
    memset(bytes, '1', sizeof bytes);
    bytes[sizeof bytes - 1] = '\0';
    colex_context_set_max_memory(context, sizeof bytes / 2);
    assert_reads(bytes, "limit: t:1: the memory limit of 0.5 MiB was reached; raise --max-memory",
                 .format = "dfa");
}

RUN(CASE(a_line_too_long_for_memory_is_reported_once), CASE(every_line_end_becomes_a_newline),
    CASE(utf16_is_read_with_or_without_a_mark),
    CASE(a_mark_between_files_goes_and_one_in_a_line_stays), CASE(what_is_not_utf8_is_latin1),
    CASE(a_declared_encoding_is_honoured_or_refused), CASE(binary_data_is_refused),
    CASE(lines_of_any_length_are_counted),
    CASE(a_pipe_gives_what_it_has_and_a_signal_ends_the_wait), CASE(a_failed_read_is_reported_once))
